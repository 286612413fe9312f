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
    /// True only if every value that matches `other` matches this.
    pub fn covers(&self, other: &Self) -> bool {
        match (self, other) {
            (_, Self::Either(all)) => all.iter().all(|each| self.covers(each)),
            (Self::Either(all), _) => all.iter().any(|each| each.covers(other)),
            (Self::Range(low, high), Self::Range(from, to)) => low <= from && to <= high,
            _ => self.is_like(other, Self::covers),
        }
    }

    /// True only if some value matches both.
    pub fn overlaps(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Either(all), one) | (one, Self::Either(all)) => {
                all.iter().any(|each| each.overlaps(one))
            }
            (Self::Range(low, high), Self::Range(from, to)) => low <= to && from <= high,
            _ => self.is_like(other, Self::overlaps),
        }
    }

    /// Whether both are one text, or one variant for whose fields `test` holds.
    fn is_like(&self, other: &Self, test: fn(&Self, &Self) -> bool) -> bool {
        match (self, other) {
            (Self::Text(a), Self::Text(b)) => a == b,
            (Self::Compound { name: a, fields }, Self::Compound { name: b, fields: others }) => {
                let holds = |(field, own): &(String, Self)| {
                    others.iter().any(|(name, other)| name == field && test(own, other))
                };
                a.as_ref().map(|it| &it.name) == b.as_ref().map(|it| &it.name)
                    && fields.iter().all(holds)
            }
            _ => false,
        }
    }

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
