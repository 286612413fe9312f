//! The manual's links work both between its files and in rustdoc.

use std::{fs, path::Path};

fn definitions(text: &str) -> impl Iterator<Item = (&str, &str)> {
    text.lines().filter_map(|line| line.strip_prefix('[')?.split_once("]: "))
}

fn has_heading(page: &str, anchor: &str) -> bool {
    let slug = |title: &str| {
        let kept = title.trim().chars().filter(|c| c.is_alphanumeric() || " -_".contains(*c));
        kept.collect::<String>().to_lowercase().replace(' ', "-")
    };
    page.lines().any(|line| line.starts_with('#') && slug(line.trim_start_matches('#')) == anchor)
}

#[test]
fn every_link_has_a_file_a_heading_and_a_place_in_rustdoc() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("pratt-runtime/docs");
    let read = |name: &str| fs::read_to_string(folder.join(name)).expect(name);
    let (in_rustdoc, mut count) = (read("rustdoc-links.md"), 0);
    for entry in fs::read_dir(&folder).unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        let page = read(&name);
        assert!(!page.contains(".md)") && !page.contains("](../"), "{name} has an inline link");
        for (label, target) in definitions(&page).filter(|_| name != "rustdoc-links.md") {
            let (file, anchor) = target.split_once('#').unwrap_or((target, ""));
            assert!(has_heading(&read(file), anchor) || anchor.is_empty(), "{name}: {target}");
            assert!(definitions(&in_rustdoc).any(|(known, _)| known == label), "{name}: {label}");
            count += 1;
        }
    }
    assert!(count > 0);
}
