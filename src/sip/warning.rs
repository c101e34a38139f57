//! The `Warning` header (RFC 3261 section 20.43, TS 24.379 4.4).

use std::fmt;

use super::syntax::{malformed, quoted, unquote};
use crate::error::Result;
use crate::warning::Warning;

/// The warn-code under which TS 24.379 puts its own numbers.
const MISCELLANEOUS: u16 = 399;

/// One value of a `Warning` header. It displays as that value.
///
/// ```
/// use mcptt_codec::sip::Warning;
///
/// let field = Warning::FUNCTION_NOT_ALLOWED.by("pf.mcptt.example").due_to("local policy");
/// assert_eq!(field.to_string(), r#"399 pf.mcptt.example "100 function not allowed due to local policy""#);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct WarningField {
    /// The number of TS 24.379 4.4.2 with which the text starts, or else RFC 3261's warn-code.
    pub code: u16,
    /// The host that warns.
    pub agent: String,
    /// The text after the number.
    pub text: String,
}

impl Warning {
    /// The header's value, as the host `agent` sends it.
    pub fn by(self, agent: &str) -> WarningField {
        WarningField {
            code: self.code(),
            agent: agent.to_owned(),
            text: self.text().to_owned(),
        }
    }
}

impl WarningField {
    /// Adds a reason to the text. It travels in clear, so it must name no user or group.
    #[must_use]
    pub fn due_to(self, reason: impl fmt::Display) -> Self {
        Self {
            text: format!("{} due to {reason}", self.text),
            ..self
        }
    }

    /// Whether it has that warning's number.
    pub fn is(&self, warning: Warning) -> bool {
        self.code == warning.code()
    }

    pub(crate) fn parse_list(mut rest: &str) -> Result<Vec<Self>> {
        let mut fields = Vec::new();
        while !rest.is_empty() {
            let (field, after) = Self::parse(rest).ok_or_else(|| malformed("Warning"))?;
            fields.push(field);
            rest = after.trim_start().trim_start_matches(',').trim_start();
        }
        Ok(fields)
    }

    /// The first value, and what follows it.
    fn parse(value: &str) -> Option<(Self, &str)> {
        let (warn_code, rest) = leading_code(value)?;
        let (agent, rest) = rest.split_at(rest.find('"')?);
        let (text, after) = unquote(rest)?;
        let own_number = leading_code(&text).filter(|_| warn_code == MISCELLANEOUS);
        let (code, text) = own_number.unwrap_or((warn_code, &text));
        Some((
            Self {
                code,
                agent: agent.trim().to_owned(),
                text: text.to_owned(),
            },
            after,
        ))
    }
}

/// Three digits and a space.
fn leading_code(text: &str) -> Option<(u16, &str)> {
    let (digits, rest) = text.split_once(' ').unwrap_or((text, ""));
    let is_code = digits.len() == 3 && digits.bytes().all(|byte| byte.is_ascii_digit());
    Some((digits.parse().ok().filter(|_| is_code)?, rest))
}

impl fmt::Display for WarningField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let agent = self.agent.replace(
            |c: char| !c.is_ascii_alphanumeric() && !"-._:[]".contains(c),
            "-",
        );
        match self.code {
            code @ 300..=MISCELLANEOUS => write!(f, "{code} {agent} {}", quoted(&self.text)),
            code => {
                let numbered = format!("{code} {}", self.text);
                write!(f, "{MISCELLANEOUS} {agent} {}", quoted(&numbered))
            }
        }
    }
}
