//! Which arithmetic SAKKE runs on, for a benchmark's heading.

pub fn name() -> &'static str {
    #[cfg(all(feature = "simd", target_arch = "x86_64"))]
    if fearless_simd::Level::new().as_avx512().is_some() {
        return "AVX-512 IFMA";
    }
    if cfg!(feature = "simd") {
        "portable, since this processor lacks IFMA or another of Ice Lake's extensions"
    } else {
        "portable"
    }
}
