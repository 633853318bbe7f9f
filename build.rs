//! Embeds the libraries in `kb/lib`, with an index of what each exports, so that none is read
//! before its first use.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=kb/lib");
    let mut paths: Vec<PathBuf> =
        fs::read_dir("kb/lib")?.map(|entry| Ok(entry?.path())).collect::<std::io::Result<_>>()?;
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "pl"));
    paths.sort();

    let mut code = String::from("static LIBRARIES: &[Library] = &[\n");
    let mut index = Vec::new();
    for (number, path) in paths.iter().enumerate() {
        let name = path.file_stem().and_then(|stem| stem.to_str()).ok_or("a library's name is not UTF-8")?;
        let exports = exports(name, &fs::read_to_string(path)?);
        let exports =
            exports.ok_or_else(|| format!("{} must open with :- module({name}, [...]).", path.display()))?;
        index.extend(exports.into_iter().map(|(name, arity)| (name, arity, number)));
        let text = format!("include_str!(concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/kb/lib/{name}.pl\"))");
        writeln!(code, "    Library {{ name: {name:?}, text: {text} }},")?;
    }
    index.sort();
    if let Some(pair) = index.windows(2).find(|pair| (&pair[0].0, pair[0].1) == (&pair[1].0, pair[1].1)) {
        return Err(format!("two libraries export {}/{}", pair[0].0, pair[0].1).into());
    }
    writeln!(code, "];\nstatic EXPORTS: &[(&str, usize, usize)] = &{index:?};")?;
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("libraries.rs"), code)?)
}

/// The `Name/Arity` and `Name//Arity` items of a module's declaration.
fn exports(module: &str, text: &str) -> Option<Vec<(String, usize)>> {
    let lines: Vec<&str> = text.lines().map(|line| line.split('%').next().unwrap_or(line)).collect();
    let text = lines.join("\n");
    let list = text
        .trim_start()
        .strip_prefix(&format!(":- module({module},"))?
        .split_once('[')?
        .1
        .split_once(']')?
        .0;
    let item = |item: &str| {
        let (name, arity) = item.trim().rsplit_once('/')?;
        let (name, hidden) = name.strip_suffix('/').map_or((name, 0), |name| (name, 2));
        Some((
            name.trim_matches(['(', ')', '\'']).replace("\\\\", "\\"),
            arity.parse::<usize>().ok()? + hidden,
        ))
    };
    Some(list.split(',').filter_map(item).collect())
}
