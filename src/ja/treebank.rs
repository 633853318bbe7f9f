//! Treebanks on disk: KNP and CaboCha files, gzipped or not, and the public corpora's folders.

use std::collections::HashSet;
use std::fmt;
use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, Read};
use std::path::{Path, PathBuf};

use flate2::bufread::MultiGzDecoder;

use super::read::{Reader, Syntax};
use super::{Sentence, Tree};
use crate::encoding::{self, Encoding};

/// A sentence of a treebank.
#[derive(Clone, Debug)]
pub(crate) struct Annotated {
    pub sentence: Sentence,
    /// As the file gives it: not always head-final, projective or single-rooted.
    pub tree: Tree,
    /// Whether the format can mark case roles. If not, every `mod` may really be a `case` or a `gap`.
    pub has_roles: bool,
}

/// A treebank that cannot be read.
#[derive(Debug)]
pub(crate) struct TreebankError {
    pub path: PathBuf,
    pub line: Option<u64>,
    pub cause: String,
}

impl TreebankError {
    pub fn new(path: &Path, line: Option<u64>, cause: impl ToString) -> Self {
        Self { path: path.to_owned(), line, cause: cause.to_string() }
    }
}

impl fmt::Display for TreebankError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.line {
            Some(line) => write!(f, "{}:{line}: {}", self.path.display(), self.cause),
            None => write!(f, "{}: {}", self.path.display(), self.cause),
        }
    }
}

impl std::error::Error for TreebankError {}

/// Reads a file, or every treebank file under a folder in order of name.
///
/// In a checkout of a public corpus, only the documents that `id/` lists for `split` (`train`,
/// `dev` or `test`) are read.
pub(crate) fn read(
    path: &Path,
    split: &str,
    encoding: Option<Encoding>,
) -> Result<Vec<Annotated>, TreebankError> {
    let mut sentences = Vec::new();
    let files = if path.is_dir() { folder(path, split)? } else { vec![path.to_owned()] };
    for file in files {
        let bytes = contents(&file).map_err(|error| TreebankError::new(&file, None, error))?;
        let text = encoding::decode(&bytes, encoding).map_err(|error| {
            TreebankError::new(&file, Some(error.line), error.cause() + "; name the encoding with --encoding")
        })?;
        parse(&text, &mut sentences).map_err(|(line, cause)| TreebankError::new(&file, Some(line), cause))?;
    }
    if sentences.is_empty() {
        return Err(TreebankError::new(path, None, "no sentences in the KNP or CaboCha format"));
    }
    Ok(sentences)
}

/// Appends the sentences of a treebank in either format. An error has its line and cause.
pub(crate) fn parse(text: &str, sentences: &mut Vec<Annotated>) -> Result<(), (u64, String)> {
    let lines =
        || text.split(if text.contains('\n') { '\n' } else { '\r' }).map(|l| l.trim_end_matches('\r'));
    let first_word =
        lines().map(str::trim).find(|l| !l.is_empty() && *l != "EOS" && !l.starts_with(['#', '*']));
    let syntax =
        if first_word.is_some_and(|line| line.contains('\t')) { Syntax::Cabocha } else { Syntax::Knp };

    let (mut reader, mut number) = (Reader::new(syntax), 0);
    for line in lines() {
        number += 1;
        if reader.line(line).map_err(|cause| (number, cause))? && !reader.sentence.tokens.is_empty() {
            if reader.sentence.chunks.is_empty() {
                return Err((number, "the sentence has no bunsetsu lines (`* 1D`)".to_owned()));
            }
            let has_roles = syntax == Syntax::Knp;
            sentences.push(Annotated { sentence: reader.sentence.clone(), tree: reader.tree(), has_roles });
        }
    }
    reader.finish().map_err(|cause| (number - u64::from(text.ends_with('\n')), cause))
}

fn contents(path: &Path) -> io::Result<Vec<u8>> {
    let (mut file, mut bytes) = (BufReader::new(File::open(path)?), Vec::new());
    if file.fill_buf()?.starts_with(&[0x1f, 0x8b]) {
        MultiGzDecoder::new(file).read_to_end(&mut bytes)?;
    } else {
        file.read_to_end(&mut bytes)?;
    }
    Ok(bytes)
}

fn folder(root: &Path, split: &str) -> Result<Vec<PathBuf>, TreebankError> {
    let documents = documents(root, split)?;
    let (mut files, mut folders) = (Vec::new(), vec![root.to_owned()]);
    while let Some(folder) = folders.pop() {
        let failed = |error| TreebankError::new(&folder, None, error);
        for entry in fs::read_dir(&folder).map_err(failed)? {
            let entry = entry.map_err(failed)?;
            let name = entry.file_name().to_string_lossy().into_owned();
            if name.starts_with('.') {
                continue;
            } else if entry.file_type().map_err(failed)?.is_dir() {
                folders.push(entry.path());
            } else if let Some((stem, "knp" | "KNP" | "cabocha" | "cab")) =
                name.trim_end_matches(".gz").rsplit_once('.')
                && documents.as_ref().is_none_or(|listed| listed.contains(stem))
            {
                files.push(entry.path());
            }
        }
    }
    files.sort();
    Ok(files)
}

/// The documents of a split, if `root` is a checkout of a corpus that has splits, or its `knp` folder.
fn documents(root: &Path, split: &str) -> Result<Option<HashSet<String>>, TreebankError> {
    let checkout = if root.ends_with("knp") { root.join("..") } else { root.to_owned() };
    let folders = ["id/split_for_pas", "id"].map(|folder| checkout.join(folder));
    let Some(folder) = folders.iter().find(|folder| folder.join("train.id").is_file()) else {
        return Ok(None);
    };
    let list = folder.join(format!("{split}.id"));
    let ids = fs::read_to_string(&list).map_err(|error| TreebankError::new(&list, None, error))?;
    Ok(Some(ids.split_whitespace().map(str::to_owned).collect()))
}

#[cfg(test)]
mod tests {
    use super::parse;
    use crate::ja::{Case, Label};

    const KNP: &str = "\
# S-ID:s1
* 1D
+ 1D
母 はは 母 名詞 6 普通名詞 1 * 0 * 0 NIL
が が が 助詞 9 格助詞 1 * 0 * 0
* 2D
+ 2D <rel type=\"ヲ\" target=\"#\" sid=\"s1\" id=\"2\"/><rel type=\"ガ\" target=\"母\" sid=\"s1\" id=\"0\"/>
書いた かいた 書く 動詞 2 * 0 子音動詞カ行 2 タ形 10 NIL
* -1D
+ -1D <rel type=\"ガ\" target=\"書いた\" sid=\"s0\" id=\"1\"/>
# # # 特殊 1 記号 5 * 0 * 0 NIL
* * * 特殊 1 記号 5 * 0 * 0 NIL
EOS
";

    fn links(text: &str) -> (String, Vec<(Option<usize>, Label)>) {
        let mut sentences = Vec::new();
        parse(text, &mut sentences).unwrap();
        let links = sentences[0].tree.links.iter().map(|link| (link.head, link.label)).collect();
        (sentences[0].sentence.text.clone(), links)
    }

    #[test]
    fn relations_within_the_sentence_label_the_arcs() {
        let expected =
            vec![(Some(1), Label::Case(Case::Ga)), (Some(2), Label::Gap(Case::Wo)), (None, Label::Root)];
        assert_eq!(links(KNP), ("母が書いた#*".to_owned(), expected));
        assert_eq!(links(&KNP.replace('\n', " \r\n\r\n")), links(KNP));
    }

    #[test]
    fn cabocha_is_told_from_knp() {
        let text = "* 0 1P 0/0 0.5\n山\t名詞,普通名詞,*,*,山,やま,*\n* 1 -1D\n川\t名詞,一般,*,*,*,*,川,カワ,カワ\nEOS\n";
        assert_eq!(links(text), ("山川".to_owned(), vec![(Some(1), Label::Coord), (None, Label::Root)]));
    }

    #[test]
    fn a_malformed_line_is_named() {
        for (from, to, line) in [(" 格助詞 1 * 0 * 0", "", 5), ("* 2D", "* D", 6), ("EOS\n", "", 12)] {
            assert_eq!(parse(&KNP.replace(from, to), &mut Vec::new()).unwrap_err().0, line);
        }
    }
}
