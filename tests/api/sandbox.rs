use std::fs;
use std::path::{Path, PathBuf};

use kakari::{Engine, Term};

use crate::answers;

fn sandbox() -> Engine {
    Engine::builder().sandbox(true).build()
}

/// A folder that holds only `secret.pl`.
fn folder(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    let _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join("secret.pl"), "secret(1).\n").unwrap();
    folder
}

#[test]
fn files_and_halt_are_refused_by_every_route() {
    let folder = folder("sandbox-routes");
    let [old, new] = ["secret.pl", "new.pl"].map(|name| Term::atom(folder.join(name).to_str().unwrap()));
    let goals = [
        format!("open({old}, read, _)"),
        format!("open({new}, write, _, [])"),
        format!("see({old})"),
        format!("tell({new})"),
        format!("consult({old})"),
        format!("[{old}]"),
        format!("ensure_loaded({old})"),
        format!("use_module({old})"),
        format!("exists_file({old})"),
        format!("draw(proof(true), {new}, [format(svg)])"),
        format!("(me_train([a-[f], b-[g]], M, []), me_save(M, {new}))"),
        format!("me_load({old}, _)"),
        "halt".into(),
        "halt(1)".into(),
    ];
    let routes = [
        "G",
        "call(G)",
        "system:G",
        "\\+ G",
        "findall(x, G, _)",
        "maplist(call, [G])",
        "phrase({G}, [])",
        "trace(G)",
        "chart(G)",
        "chart_count(G, _)",
        "abduce(G, _, _)",
        "assertz((contradiction :- G)), abduce(h $ 1, _, _)",
        "why_not(G)",
        "table(t/0 as dynamic), assertz((t :- G)), t",
        "format('~@', [G])",
        #[cfg(feature = "ja")]
        "assertz((forbid(_, _, _) :- G)), ja_parse(猫が鳴く, _, _, _)",
        "assertz((p :- G)), p",
    ];
    let original = sandbox();
    for goal in &goals {
        for route in routes {
            let error = original.clone().once(route.replace('G', goal)).unwrap_err();
            assert!(error.to_string().contains("no permission"), "{route} with {goal}: {error}");
        }
    }
    for directive in goals.into_iter().chain([format!("include({old})")]) {
        for program in [format!(":- {directive}."), format!(":- initialization({directive}).")] {
            let mut engine = original.clone();
            assert!(
                !engine.consult_str("upload.pl", &program).unwrap_err().diagnostics().is_empty(),
                "{program}"
            );
            assert!(engine.once("secret(_)").is_err());
        }
    }
    let mut engine = original.clone();
    engine.consult_str("guard.g3", &format!("n -> [w] {{ open({new}, write, _) }}")).unwrap();
    assert!(engine.once("g3_parse([word(w, a, [])], _)").unwrap_err().to_string().contains("no permission"));
    assert_eq!(fs::read_dir(folder).unwrap().count(), 1);
}

#[test]
fn no_predicate_touches_a_file_that_it_is_given() {
    let folder = folder("sandbox-all");
    let limits = kakari::Limits::new().inferences(2000).memory(64 << 20);
    let original = Engine::builder().sandbox(true).limits(limits).build();
    for (name, arity) in original.predicates() {
        let mut engine = original.clone();
        for (at, file) in (0..arity).flat_map(|at| [(at, "secret.pl"), (at, "new.svg")]) {
            for other in [Term::var("_"), "write".into(), "true".into(), "[]".into()] {
                let mut args = vec![other; arity];
                args[at] = folder.join(file).to_str().unwrap().into();
                let _ = engine.once(Term::compound(&name, args));
            }
        }
        assert!(engine.once("catch(secret(_), _, fail)").unwrap().is_none(), "{name}/{arity}");
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 1, "{name}/{arity}");
        assert_eq!(fs::read_to_string(folder.join("secret.pl")).unwrap(), "secret(1).\n", "{name}/{arity}");
    }
}

#[test]
fn output_is_captured_and_input_is_empty() {
    let mut engine = sandbox();
    let found = answers(&mut engine, "write(a), write(user_error, b), read(X), use_module(library(lists))");
    assert_eq!(found, ["X = end_of_file"]);
    assert_eq!([engine.take_output(), engine.take_messages(), engine.take_output()], ["a", "b", ""]);
}

#[test]
fn the_host_may_load_a_file() {
    let mut engine = sandbox();
    engine.consult_file(folder("sandbox-host").join("secret.pl")).unwrap();
    assert_eq!(answers(&mut engine, "secret(X)"), ["X = 1"]);
    assert!(engine.once("make").unwrap_err().to_string().contains("no permission"));
}
