//! Latitude and longitude in the 24-bit coding of TS 23.032 clause 6.1.

use std::borrow::Cow;

use super::value::{Blank, Text};
use crate::error::{Error, ErrorKind, Result};

const HALF: u32 = 1 << 23;
const EXPECTED: &str = "a coded coordinate from 0 to 16777215";

macro_rules! coordinate {
    ($(#[$doc:meta])* $type:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(try_from = "u32"))]
        pub struct $type(u32);

        impl $type {
            /// The 24 bits, as `threebytes` holds them.
            pub const fn code(self) -> u32 {
                self.0
            }
        }

        /// From the 24 bits of `threebytes`.
        impl TryFrom<u32> for $type {
            type Error = Error;

            fn try_from(code: u32) -> Result<Self> {
                let error = || Error::new(ErrorKind::InvalidValue, format!("the value is not {EXPECTED}"));
                (code < 2 * HALF).then_some(Self(code)).ok_or_else(error)
            }
        }

        impl Blank for $type {
            fn blank() -> Self {
                Self(0)
            }
        }

        impl Text for $type {
            fn parse(text: &str) -> Result<Self, &'static str> {
                <u32 as Text>::parse(text).ok().and_then(|code| code.try_into().ok()).ok_or(EXPECTED)
            }

            fn print(&self) -> Cow<'_, str> {
                self.0.print()
            }
        }
    };
}

coordinate! {
    /// A latitude: a sign bit, set for south, and 23 bits of magnitude. One step is about 1.2 m.
    ///
    /// ```
    /// use mcptt_codec::model::Latitude;
    ///
    /// assert_eq!(Latitude::from_degrees(-45.0)?.code(), 0xC0_0000);
    /// assert_eq!(Latitude::try_from(0x40_0000)?.degrees(), 45.0);
    /// # Ok::<(), mcptt_codec::Error>(())
    /// ```
    Latitude
}

coordinate! {
    /// A longitude: 24 bits of two's complement, negative for west. One step is at most 2.4 m.
    Longitude
}

fn check(degrees: f64, most: f64) -> Result<f64> {
    let error = || {
        Error::new(
            ErrorKind::InvalidValue,
            format!("the coordinate is not between -{most} and {most} degrees"),
        )
    };
    (degrees.abs() <= most).then_some(degrees).ok_or_else(error)
}

impl Latitude {
    /// Codes degrees north, rounding towards the equator. A pole gets the last code before it.
    ///
    /// # Errors
    /// Beyond 90 degrees either way, and for NaN.
    pub fn from_degrees(degrees: f64) -> Result<Self> {
        let magnitude = (check(degrees, 90.0)?.abs() * f64::from(HALF) / 90.0) as u32;
        Ok(Self(
            magnitude.min(HALF - 1) | if degrees < 0.0 { HALF } else { 0 },
        ))
    }

    /// Degrees north of the edge of the coded step that is nearer the equator.
    pub fn degrees(self) -> f64 {
        let magnitude = f64::from(self.0 % HALF) * 90.0 / f64::from(HALF);
        if self.0 < HALF { magnitude } else { -magnitude }
    }
}

impl Longitude {
    /// Codes degrees east, rounding towards the west. 180 and -180 get the same code.
    ///
    /// # Errors
    /// Beyond 180 degrees either way, and for NaN.
    pub fn from_degrees(degrees: f64) -> Result<Self> {
        let steps = (check(degrees, 180.0)? * f64::from(HALF) / 180.0).floor() as i32;
        Ok(Self(steps.cast_unsigned() % (2 * HALF)))
    }

    /// Degrees east of the western edge of the coded step, from -180 to just under 180.
    pub fn degrees(self) -> f64 {
        let steps = (self.0 << 8).cast_signed() >> 8;
        f64::from(steps) * 180.0 / f64::from(HALF)
    }
}
