//! Memcheck's client requests, without valgrind's C headers.

const MAKE_MEM_UNDEFINED: usize = 0x4D43_0001;
const MAKE_MEM_DEFINED: usize = 0x4D43_0002;
const GET_VBITS: usize = 0x4D43_0008;

/// Gives 0 outside valgrind.
#[cfg(target_arch = "x86_64")]
#[expect(unsafe_code)]
fn request(code: usize, [first, second, third]: [usize; 3]) -> usize {
    let block = [code, first, second, third, 0, 0];
    let mut answer = 0;
    // SAFETY: The rotations add up to 128 bits, so a processor changes only the flags. Valgrind
    // writes only for GET_VBITS, into a buffer of the length that it is told.
    unsafe {
        std::arch::asm!(
            "rol rdi, 3",
            "rol rdi, 13",
            "rol rdi, 61",
            "rol rdi, 51",
            "xchg rbx, rbx",
            in("rax") block.as_ptr(),
            inout("rdx") answer,
            options(nostack),
        );
    }
    answer
}

#[cfg(not(target_arch = "x86_64"))]
fn request(_: usize, _: [usize; 3]) -> usize {
    panic!("client requests are written for x86-64 only")
}

/// Marks the memory only. The compiler may go on using a copy, so check that the mark arrives.
pub fn conceal<T>(secret: &T) {
    let address = std::ptr::from_ref(secret).expose_provenance();
    request(MAKE_MEM_UNDEFINED, [address, size_of::<T>(), 0]);
}

/// An undefined copy, whose value the compiler no longer knows.
pub fn concealed<T>(mut value: T) -> T {
    let address = (&raw mut value).expose_provenance();
    request(MAKE_MEM_UNDEFINED, [address, size_of::<T>(), 0]);
    value
}

/// A defined copy. What it was computed from stays undefined.
pub fn revealed<T>(mut value: T) -> T {
    let address = (&raw mut value).expose_provenance();
    request(MAKE_MEM_DEFINED, [address, size_of::<T>(), 0]);
    value
}

/// Whether any bit is undefined.
pub fn is_concealed<T>(value: &T) -> bool {
    let mut bits = vec![0_u8; size_of::<T>()];
    let from = std::ptr::from_ref(value).expose_provenance();
    let to = bits.as_mut_ptr().expose_provenance();
    let answer = request(GET_VBITS, [from, to, bits.len()]);
    assert_eq!(answer, 1, "this is not run by memcheck");
    bits.iter().any(|&octet| octet != 0)
}
