//! A spec that is spread over several files, as in `rlex a.l b.l`.

use super::Source;

impl Source {
    /// The files as one text, under the first one's name. A last line with no end is given one.
    #[cfg(feature = "cli")]
    pub fn joined(mut files: Vec<Source>) -> Self {
        if files.len() == 1 {
            return files.remove(0);
        }
        let mut joined = Self::new(files.first().map_or("", Source::name), "");
        for file in files {
            if !joined.text.is_empty() && !joined.text.ends_with('\n') {
                joined.text.push('\n');
                joined.line_starts.push(joined.text.len());
            }
            let start = joined.text.len();
            joined.text.push_str(&file.text);
            joined.line_starts.extend(file.line_starts[1..].iter().map(|at| start + at));
            joined.raw_bytes.extend(file.raw_bytes.iter().map(|at| start + at));
            joined.file_starts.push(start);
            joined.files.push(file);
        }
        joined
    }

    /// The files that were joined, or this one.
    pub fn files(&self) -> &[Source] {
        if self.files.is_empty() { std::slice::from_ref(self) } else { &self.files }
    }

    /// Which of the files holds `offset`, and the offset at which it starts.
    pub fn file_at(&self, offset: usize) -> (usize, usize) {
        let index = self.file_starts.partition_point(|&start| start <= offset).saturating_sub(1);
        (index, self.file_starts.get(index).copied().unwrap_or(0))
    }

    /// The name of the file that holds `offset`, and the line in that file.
    pub fn file_and_line(&self, offset: usize) -> (&str, usize) {
        let (index, start) = self.file_at(offset);
        (self.files()[index].name(), self.files()[index].line(offset - start))
    }
}
