//! Keys that compute in the vector form where the processor has AVX-512 IFMA, and portably elsewhere.

use super::integers::Fp;
use super::vector::{self, Vector};
use super::{Encapsulated, Sealed, Ssv, receiver, sender};

#[derive(Clone)]
pub(crate) enum PublicKey {
    Portable(sender::PublicKey<Fp>),
    Vector(sender::PublicKey<Vector>),
}

impl PublicKey {
    pub(crate) fn from_octets(octets: &[u8]) -> Option<Self> {
        if vector::is_quicker() {
            Self::in_vector_form(octets)
        } else {
            sender::PublicKey::from_octets(octets).map(Self::Portable)
        }
    }

    /// On a processor without IFMA it runs the kernel's twin, which `tests/memcheck` wants.
    pub(crate) fn in_vector_form(octets: &[u8]) -> Option<Self> {
        sender::PublicKey::from_octets(octets).map(Self::Vector)
    }

    pub(crate) fn prepare(&mut self) {
        match self {
            Self::Portable(key) => key.prepare(),
            Self::Vector(key) => key.prepare(),
        }
    }

    pub(crate) fn encapsulate(&self, ssv: &Ssv, identity: &[u8]) -> Option<Sealed> {
        match self {
            Self::Portable(key) => key.encapsulate(ssv, identity),
            Self::Vector(key) => key.encapsulate(ssv, identity),
        }
    }
}

/// It computes as its KMS's public key does.
#[derive(Clone)]
pub(crate) enum ReceiverKey {
    Portable(receiver::ReceiverKey<Fp>),
    Vector(receiver::ReceiverKey<Vector>),
}

impl ReceiverKey {
    pub(crate) fn validate(octets: &[u8], identity: &[u8], kms: &PublicKey) -> Option<Self> {
        match kms {
            PublicKey::Portable(kms) => {
                receiver::ReceiverKey::validate(octets, identity, kms).map(Self::Portable)
            }
            PublicKey::Vector(kms) => {
                receiver::ReceiverKey::validate(octets, identity, kms).map(Self::Vector)
            }
        }
    }

    pub(crate) fn prepare(&mut self) {
        match self {
            Self::Portable(key) => key.prepare(),
            Self::Vector(key) => key.prepare(),
        }
    }

    pub(crate) fn decapsulate(&self, data: &Encapsulated) -> Option<Ssv> {
        match self {
            Self::Portable(key) => key.decapsulate(data),
            Self::Vector(key) => key.decapsulate(data),
        }
    }
}
