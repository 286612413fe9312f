//! A Markdown table that also lines up in a terminal.

use std::fmt;

/// The first column holds labels and the others hold figures.
pub struct Table {
    rows: Vec<Vec<String>>,
}

impl Table {
    pub fn new(label: &str, columns: impl IntoIterator<Item = impl Into<String>>) -> Self {
        let mut table = Self { rows: Vec::new() };
        table.push(label, columns.into_iter().map(Into::into));
        table
    }

    pub fn push(&mut self, label: &str, cells: impl IntoIterator<Item = String>) {
        let row = std::iter::once(label.to_owned()).chain(cells);
        self.rows.push(row.collect());
    }

    fn width(&self, column: usize) -> usize {
        let widths = self.rows.iter().map(|row| row[column].chars().count());
        widths.max().unwrap_or(0)
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let label_width = self.width(0);
        let widths: Vec<usize> = (1..self.rows[0].len()).map(|i| self.width(i)).collect();
        for (index, row) in self.rows.iter().enumerate() {
            write!(f, "| {:label_width$} |", row[0])?;
            for (cell, width) in row[1..].iter().zip(&widths) {
                write!(f, " {cell:>width$} |")?;
            }
            if index == 0 {
                write!(f, "\n|-{:-<label_width$}-|", "")?;
                for width in &widths {
                    write!(f, "-{:-<width$}:|", "")?;
                }
            }
            writeln!(f)?;
        }
        Ok(())
    }
}
