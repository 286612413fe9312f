//! Where an error is, as an editor counts.

use crate::error::Error;

impl Error {
    /// The line and the column at which the error starts. Both count from 1, and the column counts
    /// characters. Spans must be byte offsets into `source`.
    ///
    /// ```
    /// # use pratt_runtime::Error;
    /// let error = Error::custom(10..11, "division by zero");
    /// assert_eq!(error.line_column("1 +\n  π /0"), (2, 6));
    /// ```
    pub fn line_column(&self, source: &str) -> (usize, usize) {
        let start = self.span().start.min(source.len());
        let start = (0..=start).rfind(|&at| source.is_char_boundary(at)).unwrap_or(0);
        let before = &source[..start];
        let lines = before.strip_prefix('\u{FEFF}').unwrap_or(before).rsplit('\n');
        (lines.clone().count(), lines.take(1).flat_map(str::chars).count() + 1)
    }
}
