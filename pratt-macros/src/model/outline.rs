//! What is sure about the values that a pattern matches, however it is spelt.

#[derive(Clone, Debug)]
pub enum Outline {
    /// A wildcard, or what only the compiler can see into: a constant or a macro.
    Unknown,
    /// Characters, bytes, integers or booleans.
    Range(i128, i128),
    /// A string's value.
    Text(Vec<u8>),
    /// A variant or a struct, or without a name a tuple or a slice.
    Compound {
        name: Option<VariantName>,
        /// By name, or by position.
        fields: Vec<(String, Outline)>,
    },
    Either(Vec<Outline>),
}

#[derive(Clone, Debug)]
pub struct VariantName {
    pub name: String,
    /// The module that it is taken from, where `use` may have renamed it. `None` after a type.
    pub module: Option<String>,
}

impl Outline {
    /// False only if no value can match both.
    pub fn may_overlap(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Either(all), one) | (one, Self::Either(all)) => {
                all.iter().any(|each| each.may_overlap(one))
            }
            (Self::Range(low, high), Self::Range(from, to)) => low <= to && from <= high,
            (Self::Text(a), Self::Text(b)) => a == b,
            (Self::Compound { name: a, fields }, Self::Compound { name: b, fields: others }) => {
                let names_differ = matches!((a, b), (Some(a), Some(b))
                    if a.module == b.module && a.name != b.name);
                let agrees = |(field, own): &(String, Self)| {
                    others.iter().all(|(name, other)| name != field || own.may_overlap(other))
                };
                !names_differ && fields.iter().all(agrees)
            }
            _ => true,
        }
    }
}
