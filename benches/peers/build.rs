fn main() {
    println!("cargo::rerun-if-changed=src/xmlsec.c");
    let xmlsec = pkg_config::probe_library("xmlsec1-openssl").expect("libxmlsec1-dev is installed");
    let mut build = cc::Build::new();
    for (name, value) in &xmlsec.defines {
        build.define(name, value.as_deref());
    }
    build
        .includes(&xmlsec.include_paths)
        .file("src/xmlsec.c")
        .warnings_into_errors(true)
        .compile("peer");
    // Again after our archive, since the linker resolves in order.
    xmlsec
        .libs
        .iter()
        .for_each(|library| println!("cargo::rustc-link-lib={library}"));
}
