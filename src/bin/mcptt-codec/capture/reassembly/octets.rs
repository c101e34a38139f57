//! Fields of a packet in network order. One that is not there makes the packet malformed.

use super::skipped::Skip;

pub fn array<const N: usize>(bytes: &[u8], at: usize) -> Result<[u8; N], Skip> {
    let field = after(bytes, at)?.first_chunk();
    field.copied().ok_or(Skip::Malformed)
}

pub fn u8_at(bytes: &[u8], at: usize) -> Result<u8, Skip> {
    array(bytes, at).map(u8::from_be_bytes)
}

pub fn u16_at(bytes: &[u8], at: usize) -> Result<u16, Skip> {
    array(bytes, at).map(u16::from_be_bytes)
}

pub fn u32_at(bytes: &[u8], at: usize) -> Result<u32, Skip> {
    array(bytes, at).map(u32::from_be_bytes)
}

pub fn after(bytes: &[u8], at: usize) -> Result<&[u8], Skip> {
    bytes.get(at..).ok_or(Skip::Malformed)
}

pub fn between(bytes: &[u8], start: usize, end: usize) -> Result<&[u8], Skip> {
    bytes.get(start..end).ok_or(Skip::Malformed)
}
