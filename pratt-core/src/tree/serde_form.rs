//! The tree's serde form. Users keep it in files, so it has types of its own and a version.

use super::{Leaf, NodeKind, NodeRecord, Part, PartRecord, Role, Tree};
use crate::binding::Fixity;
use alloc::{borrow::Cow, collections::VecDeque, format, string::String, vec::Vec};
use serde::{de, Deserialize, Deserializer, Serialize, Serializer};

const VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
#[serde(rename = "Tree")]
struct TreeForm<'a, T> {
    #[serde(deserialize_with = "known_version")]
    version: u32,
    nodes: Vec<NodeForm<'a, T>>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Node")]
struct NodeForm<'a, T> {
    kind: NodeKind,
    label: Cow<'a, str>,
    fixity: Option<Fixity>,
    span: (usize, usize),
    parts: Vec<PartForm<'a, T>>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Part", rename_all = "snake_case")]
enum PartForm<'a, T> {
    Leaf {
        token: T,
        span: (usize, usize),
        name: Cow<'a, str>,
        text: Option<Cow<'a, str>>,
        role: Role,
    },
    Child(usize),
}

/// Checked as soon as it is read, so that a later form fails by its version and not by its shape.
fn known_version<'de, D: Deserializer<'de>>(deserializer: D) -> Result<u32, D::Error> {
    match u32::deserialize(deserializer)? {
        VERSION => Ok(VERSION),
        other => Err(de::Error::custom(format!(
            "the tree has format version {other}, and this release reads version {VERSION}"
        ))),
    }
}

impl<T: Serialize> Serialize for Tree<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let nodes = self.nodes.iter().zip(self.nodes()).map(|(record, node)| NodeForm {
            kind: record.kind,
            label: Cow::Borrowed(&record.label),
            fixity: record.fixity,
            span: (record.span.start, record.span.end),
            parts: node.parts().map(part_form).collect(),
        });
        TreeForm { version: VERSION, nodes: nodes.collect() }.serialize(serializer)
    }
}

fn part_form<T>(part: Part<'_, T>) -> PartForm<'_, &T> {
    match part {
        Part::Child(child) => PartForm::Child(child.index()),
        Part::Token(leaf) => PartForm::Leaf {
            token: &leaf.token,
            span: (leaf.span.start, leaf.span.end),
            name: Cow::Borrowed(&leaf.name),
            text: leaf.text.as_deref().map(Cow::Borrowed),
            role: leaf.role,
        },
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Tree<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        assemble(TreeForm::deserialize(deserializer)?).map_err(de::Error::custom)
    }
}

/// Checks that the nodes form one tree, children before their parent, which every method relies on.
fn assemble<T>(form: TreeForm<'static, T>) -> Result<Tree<T>, String> {
    let mut tree = Tree { nodes: VecDeque::new(), parts: Vec::new() };
    let mut parentless = Vec::new();
    for (index, node) in form.nodes.into_iter().enumerate() {
        for part in node.parts.iter().rev() {
            if matches!(part, PartForm::Child(child) if parentless.pop() != Some(*child)) {
                return Err(format!("the children of node {index} are not the subtrees before it"));
            }
        }
        let leaf_spans = node.parts.iter().filter_map(|part| match part {
            PartForm::Leaf { span, .. } => Some(*span),
            PartForm::Child(_) => None,
        });
        if leaf_spans.chain([node.span]).any(|(start, end)| end < start) {
            return Err(format!("a span in node {index} ends before it starts"));
        }
        parentless.push(index);
        let first = tree.parts.len();
        tree.parts.extend(node.parts.into_iter().map(|part| match part {
            PartForm::Child(child) => PartRecord::Child(index - child),
            PartForm::Leaf { token, span, name, text, role } => {
                let (span, text) = (span.0..span.1, text.map(Cow::into_owned));
                PartRecord::Token(Leaf { token, span, name, text, role })
            }
        }));
        tree.nodes.push_back(NodeRecord {
            kind: node.kind,
            label: node.label,
            fixity: node.fixity,
            span: node.span.0..node.span.1,
            parts: first..tree.parts.len(),
        });
    }
    match parentless.len() {
        1 => Ok(tree),
        roots => Err(format!("a tree has one root, and these nodes have {roots}")),
    }
}
