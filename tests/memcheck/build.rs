fn main() {
    println!("cargo::rustc-check-cfg=cfg(memcheck)");
    println!("cargo::rustc-cfg=memcheck");
}
