#[path = "../../examples/lossless/syntax.rs"]
mod syntax;

use crate::run::example;
use fastrand::Rng;
use syntax::Kind;

const TRIVIA: [&str; 6] = ["", "", " ", "\t ", "\r\n", " # (é\n"];
const TOKENS: [&str; 12] = ["a", "12", "+", "-", "*", "/", ",", "(", ")", "$", "漢", "\0"];

fn valid_tokens(rng: &mut Rng, depth: u32) -> Vec<&'static str> {
    let shapes: [&[&str]; 7] = [
        &["x"],
        &["7"],
        &["-", "_"],
        &["(", "_", ")"],
        &["_", "+", "_"],
        &["_", "*", "_"],
        &["_", "(", "_", ",", "_", ")"],
    ];
    let shape = shapes[if depth == 0 { rng.usize(..2) } else { rng.usize(2..7) }];
    let fill = |part: &&'static str| match *part {
        "_" => {
            let depth = rng.u32(..depth);
            valid_tokens(rng, depth)
        }
        token => vec![token],
    };
    shape.iter().flat_map(fill).collect()
}

#[test]
fn the_text_of_the_tree_is_the_input() {
    let mut rng = Rng::with_seed(1);
    let mut broken = 0;
    for _ in 0..5000 {
        let mut tokens = valid_tokens(&mut rng, 5);
        let mistakes = rng.usize(..6);
        for _ in 0..mistakes {
            let start = rng.usize(..=tokens.len());
            let end = tokens.len().min(start + rng.usize(..3));
            tokens.splice(start..end, rng.choice(TOKENS).filter(|_| rng.bool()));
        }
        tokens.push("");
        let text: String = tokens.iter().flat_map(|t| [rng.choice(TRIVIA).unwrap(), t]).collect();

        let (tree, errors) = syntax::parse(&text);
        assert_eq!(tree.text().to_string(), text);
        assert!(mistakes > 0 || errors.is_empty(), "{text:?}: {errors:?}");
        let has_error_node = tree.descendants().any(|node| node.kind() == Kind::Broken);
        assert!(!has_error_node || !errors.is_empty(), "{text:?}");
        broken += usize::from(!errors.is_empty());
    }
    assert!(broken > 2500, "only {broken} inputs were broken");
}

#[test]
fn text_past_a_limit_is_kept() {
    for text in ["( ".repeat(5000), "1 + ".repeat(5000)] {
        let (tree, errors) = syntax::parse(&text);
        assert!(errors.last().unwrap().is_limit());
        assert_eq!(tree.text().to_string(), text);
    }
}

#[test]
fn trivia_and_mistakes_have_their_places() {
    example("lossless").check(&[
        (" -a # b", r##"0 (Root " " (Prefix "-" (Atom "a")) " " "# b")"##),
        ("(1+ )", r#"1 (Root (Group "(" (Binary (Atom "1") "+" (Broken)) " " ")"))"#),
        ("f($ x", r#"1 (Root (Call (Atom "f") "(" "$" " " (Atom "x")))"#),
    ]);
    example("lossless").arg("--text").check(&[("\t1 +* ( # é ", "\t1 +* ( # é ")]);
}
