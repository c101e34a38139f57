fn main() {
    println!("cargo::rustc-check-cfg=cfg(memcheck)");
    println!("cargo::rustc-cfg=memcheck");
    println!(r#"cargo::rustc-check-cfg=cfg(feature, values("simd"))"#);
    println!(r#"cargo::rustc-cfg=feature="simd""#);
}
