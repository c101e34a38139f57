//! Rust names for XML names.

/// The words of a name in kebab, snake or camel case.
fn words(name: &str) -> Vec<String> {
    let mut words = vec![String::new()];
    let chars: Vec<_> = name.chars().collect();
    for (at, &c) in chars.iter().enumerate() {
        let after_lower = at > 0 && chars[at - 1].is_lowercase();
        let ends_acronym = at > 0
            && chars[at - 1].is_uppercase()
            && chars.get(at + 1).is_some_and(|next| next.is_lowercase());
        if !c.is_alphanumeric() || c.is_uppercase() && (after_lower || ends_acronym) {
            words.push(String::new());
        }
        if let Some(word) = words.last_mut().filter(|_| c.is_alphanumeric()) {
            word.extend(c.to_lowercase());
        }
    }
    words.retain(|word| !word.is_empty());
    words
}

/// A field's name, without the service's name in front.
pub fn field(xml: &str) -> String {
    let words = words(xml);
    let is_service = words.len() > 1 && ["mcptt", "mcvideo", "mcdata"].contains(&words[0].as_str());
    words[usize::from(is_service)..].join("_")
}

pub fn pascal(xml: &str) -> String {
    words(xml)
        .iter()
        .map(|word| word[..1].to_uppercase() + &word[1..])
        .collect()
}

pub fn constant(name: &str) -> String {
    words(name).join("_").to_uppercase()
}

/// The name that a sibling service has for one of MCPTT's.
pub fn for_service(name: &str, service: &str) -> String {
    name.replace("mcptt", service)
        .replace("Mcptt", &pascal(service))
}
