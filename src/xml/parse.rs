//! Feeds xmlparser's tokens to the indexer, and checks what xmlparser leaves out of well-formedness.

use std::borrow::Cow;
use std::ops::Range;

use xmlparser::{ElementEnd, StrSpan, StreamError, Token, Tokenizer};

use super::charset::Charset;
use super::index::{QName, Span};
use super::indexer::Indexer;
use super::shortcut::{Pattern, Shortcut};
use super::text::{DECLARATION, is_name};
use super::tree::Tree;
use crate::budget::Budget;
use crate::deviation::Notes;
use crate::error::Result;

impl<'a> Tree<'a> {
    /// Parses a document that came by itself, in no SIP body, and admits it to the budget.
    pub(crate) fn parse_standalone(
        xml: &'a [u8],
        budget: &Budget,
        notes: &mut Notes,
    ) -> Result<Self> {
        budget.limits.check_size(xml.len())?;
        budget.admit(xml.len());
        Self::parse(Charset::detect(xml, None, notes)?.decode(xml)?, budget)
    }

    pub(crate) fn parse(text: Cow<'a, str>, budget: &Budget) -> Result<Self> {
        Self::parse_with_shortcut(text, budget, None)
    }

    pub(crate) fn parse_with_shortcut(
        text: Cow<'a, str>,
        budget: &Budget,
        shortcut: Option<Shortcut>,
    ) -> Result<Self> {
        budget.limits.check_size(text.len())?;
        let mut indexer = Indexer::new(&text, budget);
        let prolog = declaration(&mut indexer)?;
        content(&mut indexer, prolog..text.len(), shortcut)?;
        if indexer.index.nodes.is_empty() {
            return indexer.malformed(text.len(), "no root element");
        }
        Ok(Self {
            index: indexer.index,
            text,
        })
    }
}

/// Returns where the XML declaration ends. White space may precede it.
fn declaration(indexer: &mut Indexer<'_>) -> Result<usize> {
    let unmarked = indexer
        .text
        .strip_prefix('\u{FEFF}')
        .unwrap_or(indexer.text);
    let rest = unmarked.trim_start_matches([' ', '\t', '\r', '\n']);
    indexer.index.prolog = indexer.text.len() - rest.len();
    if let [
        b'<',
        b'?',
        b'x',
        b'm',
        b'l',
        b' ' | b'\t' | b'\r' | b'\n',
        ..,
    ] = rest.as_bytes()
    {
        indexer.index.late_declaration = rest.len() < unmarked.len();
        let length = if rest.starts_with(DECLARATION) {
            Some(DECLARATION.len())
        } else {
            declaration_length(rest)
        };
        let Some(length) = length else {
            return indexer.malformed(indexer.index.prolog, "an invalid XML declaration");
        };
        indexer.index.prolog += length;
    }
    Ok(indexer.index.prolog)
}

fn declaration_length(text: &str) -> Option<usize> {
    // xmlparser knows it only with a space after the name.
    let spaced = format!("<?xml {}", text.get("<?xml ".len()..text.find("?>")? + 2)?);
    let Ok(Token::Declaration {
        version, encoding, ..
    }) = Tokenizer::from(&*spaced).next()?
    else {
        return None;
    };
    let has_label =
        encoding.is_none_or(|label| label.starts_with(|c: char| c.is_ascii_alphabetic()));
    (version.len() > "1.".len() && has_label).then_some(spaced.len())
}

/// Indexes the text in `range`, which must close every element that it opens, and no other.
pub(super) fn content(
    indexer: &mut Indexer<'_>,
    range: Range<usize>,
    shortcut: Option<Shortcut>,
) -> Result<()> {
    let text = indexer.text;
    let outer_depth = indexer.depth();
    let mut tokens = Tokenizer::from_fragment(text, range.clone());
    let mut is_in_start_tag = false;
    let mut pattern = None;
    loop {
        let at = tokens.stream().pos();
        if let Some(shortcut) = shortcut
            && !is_in_start_tag
            && let Some(end) = shortcut.take(indexer, pattern.as_ref(), at..range.end)?
        {
            tokens = Tokenizer::from_fragment(text, end..range.end);
            continue;
        }
        match tokens.next() {
            Some(Ok(Token::ElementStart { local, .. })) => {
                is_in_start_tag = true;
                indexer.start_tag(qualified_name(indexer, at + 1, local)?)?;
            }
            Some(Ok(Token::Attribute {
                local, value, span, ..
            })) => indexer.attribute(
                qualified_name(indexer, span.start(), local)?,
                Span::from(value.range()),
            )?,
            Some(Ok(Token::ElementEnd {
                end: ElementEnd::Open,
                span,
            })) => {
                is_in_start_tag = false;
                indexer.end_start_tag(span.end())?;
            }
            Some(Ok(Token::ElementEnd {
                end: ElementEnd::Empty,
                span,
            })) => {
                is_in_start_tag = false;
                indexer.end_start_tag(span.end())?;
                indexer.end_element(span.end(), span.end());
            }
            Some(Ok(Token::ElementEnd {
                end: ElementEnd::Close(_, local),
                span,
            })) => {
                if indexer.depth() == outer_depth || !indexer.is_open(at + "</".len()..local.end())
                {
                    return indexer.malformed(at, "the end tag does not match the start tag");
                }
                let id = indexer.end_element(at, span.end());
                if shortcut.is_some_and(|shortcut| local == shortcut.name) {
                    pattern = Pattern::of(indexer, id);
                }
            }
            Some(Ok(Token::Text { text })) => indexer.character_data(at, text.as_str())?,
            Some(Ok(Token::Cdata { text, .. })) => indexer.cdata(at, text.as_str())?,
            Some(Ok(Token::ProcessingInstruction {
                target, content, ..
            })) => {
                if target.eq_ignore_ascii_case("xml") {
                    return indexer.malformed(at, "the XML declaration is not at the start");
                } else if !is_name(&target)
                    || content.is_some_and(|data| data.start() == target.end())
                {
                    return indexer.malformed(at, "an invalid processing instruction");
                }
                indexer.other_markup();
            }
            // In a fragment, the only other token is a comment.
            Some(Ok(_)) => indexer.other_markup(),
            Some(Err(error)) => return indexer.malformed(at, cause(error, &text[at..])),
            None if indexer.depth() == outer_depth => return Ok(()),
            None => return indexer.malformed(at, "the document ends inside an element"),
        }
    }
}

fn qualified_name(indexer: &Indexer<'_>, start: usize, local: StrSpan<'_>) -> Result<QName> {
    // xmlparser takes `:name` for `name`.
    if local.start() == start + 1 {
        return indexer.malformed(start, "a name was expected");
    }
    Ok(QName {
        start: start as u32,
        local: local.range().into(),
        namespace: Span::default(),
    })
}

/// xmlparser's own words quote the input, which may be a plaintext.
#[cold]
fn cause(error: xmlparser::Error, token: &str) -> &'static str {
    use xmlparser::Error::*;
    match error {
        InvalidComment(why, _)
        | InvalidPI(why, _)
        | InvalidCdata(why, _)
        | InvalidAttribute(why, _)
        | InvalidCharData(why, _)
            if matches!(why, StreamError::NonXmlChar(..)) =>
        {
            "a character that XML forbids"
        }
        InvalidElement(StreamError::InvalidName, _)
        | InvalidAttribute(StreamError::InvalidName, _) => "a name was expected",
        InvalidElement(..) => "the end tag does not match the start tag",
        InvalidAttribute(StreamError::InvalidSpace(..), _) => {
            "white space or the end of the tag was expected"
        }
        InvalidAttribute(StreamError::InvalidChar(b'<', ..), _) => {
            "`<` in an attribute value, or a missing quote"
        }
        InvalidAttribute(..) => "an attribute lacks its quoted value, or the tag its end",
        InvalidComment(..) => "`--` inside a comment, or `-->` is missing",
        InvalidPI(..) => "an invalid processing instruction",
        InvalidCdata(..) => "`]]>` is missing",
        InvalidCharData(..) => "`]]>` outside a CDATA section",
        _ if token.starts_with("<!DOCTYPE") => "a DOCTYPE is not allowed",
        _ if token.starts_with("<?xml") => "the XML declaration is not at the start",
        _ => "`<` starts no tag, comment or CDATA section",
    }
}
