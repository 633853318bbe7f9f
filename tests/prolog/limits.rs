//! Runaway programs, and huge, deep and cyclic terms.

use std::time::Duration;

use kakari::{Engine, ErrorKind, Limits};

use crate::{engine_with, prove};

const PROGRAM: &str = "
    :- set_prolog_flag(auto_chart, false).
    deeper(N) :- M is N + 1, deeper(M), M > 0.
    longer(List) :- longer([x|List]).
    choices :- ( true ; true ), choices.
    doubled(Atom) :- atom_concat(Atom, Atom, Twice), doubled(Twice).
    squared(N) :- M is N * N, squared(M).
    times(N, Goal) :- ( N =:= 0 -> true ; call(Goal, N), M is N - 1, times(M, Goal) ).
    nest(N, Shape, Term) :- ( N =:= 0 -> Term = 1 ; wrap(Shape, Inner, Term), M is N - 1, nest(M, Shape, Inner) ).
    wrap(left, X, X + 1).
    wrap(right, X, f(a, X)).
    wrap(list, X, [X]).
    wrap(shared, X, f(X, X)).
    assign(Cell, N) :- setarg(1, Cell, f(N)), b_setval(a, N), b_setval(b, N).
    replace(List, N) :- nb_setval(list, [N|List]), nb_getval(list, [N|_]).
    name_it(N) :- atomic_list_concat([n, N], _).
    churn(N) :- assertz(scratch(N, [N])), retract(scratch(N, _)).
";

fn engine(megabytes: usize) -> Engine {
    let mut engine = engine_with(&[PROGRAM]);
    engine.set_limits(Limits::new().memory(megabytes << 20).time(Duration::from_secs(120)));
    engine
}

#[test]
fn running_out_of_memory_is_a_catchable_error() {
    for goal in [
        "deeper(0)",
        "longer([])",
        "choices",
        "doubled(ab)",
        "squared(3)",
        "_ is 9 ** (9 ** 9)",
        "_ is 1 << (1 << 40)",
        "length(_, 1000000000000)",
        "numlist(1, 1000000000000, _)",
        "nth0(1000000000000, _, _)",
        "functor(_, f, 100000000)",
        "findall(_N, between(1, inf, _N), _)",
        "distinct(between(1, inf, _)), fail",
        "between(1, inf, _N), assertz(fact(_N)), fail",
        "between(1, inf, _N), recordz(key, _N), fail",
        "between(1, inf, _N), flag(_N, _, 1), fail",
        "between(1, inf, _N), atom_number(_Name, _N), nb_setval(_Name, 1), fail",
    ] {
        prove(&mut engine(4), &format!("catch(({goal}, fail), error(resource_error(_), _), true)"));
    }
}

#[test]
fn the_engine_goes_on_after_running_out() {
    prove(
        &mut engine(4),
        "catch(longer([]), _, true), numlist(1, 50000, _List), sum_list(_List, 1250025000)",
    );
}

#[test]
fn loops_that_make_garbage_run_in_flat_memory() {
    for goal in [
        "_Cell = cell(0), ( times(150000, assign(_Cell)) ; true )",
        "numlist(1, 200, _List), times(10000, replace(_List))",
        "times(150000, name_it)",
        "times(100000, churn)",
        "_Sum = sum(0), forall(between(1, 100000, _N), (_X is _N / 3, nb_setarg(1, _Sum, _N), _X > 0))",
    ] {
        prove(&mut engine(4), goal);
    }
}

#[test]
fn no_catch_outlasts_a_limit() {
    let time = (Limits::new().time(Duration::from_millis(20)), ErrorKind::TimeLimit);
    for (limits, kind) in [time, (Limits::new().inferences(10_000), ErrorKind::InferenceLimit)] {
        for goal in [
            "repeat, catch((repeat, fail), _, true), fail",
            "repeat, catch(call_with_time_limit(1000, (repeat, fail)), _, true), fail",
            "repeat, call_with_inference_limit((repeat, fail), 1000000000000, _), fail",
            "between(1, inf, _), fail",
            "_List = [a|_List], member(b, _List)",
        ] {
            let mut engine = Engine::builder().limits(limits).build();
            assert_eq!(engine.once(goal).err().map(|error| error.kind()), Some(kind), "{goal}");
        }
    }
}

#[test]
fn a_term_a_million_deep_is_written_read_copied_compared_and_asserted() {
    for shape in ["left", "right", "list"] {
        let goal = format!(
            "nest(1000000, {shape}, _T), duplicate_term(_T, _Copy), _Copy == _T, compare(=, _T, _Copy), \
             term_to_atom(_T, _Text), term_to_atom(_Read, _Text), unify_with_occurs_check(_Read, _T), \
             assertz(kept(_T)), kept(_Kept), _Kept =@= _T, sort([_T, _Kept], [_]), term_variables(_T, [])"
        );
        prove(&mut engine(1000), &goal);
    }
}

#[test]
fn a_sum_a_million_deep_is_evaluated() {
    prove(&mut engine(200), "nest(1000000, left, _Sum), 1000001 is _Sum");
}

#[test]
fn cyclic_and_heavily_shared_terms_are_handled() {
    for make in ["_T = f(_T, a), _U = f(f(_U, a), a)", "nest(100, shared, _T), nest(100, shared, _U)"] {
        let goal = format!(
            "{make}, _T == _U, _T = _U, _T =@= _U, subsumes_term(_T, _U), unify_with_occurs_check(_T, _U), ground(_T), \
             duplicate_term(_T, _Copy), _Copy == _T, findall(_T, true, [_U]), sort([_T, _U], [_]), \
             term_hash(_T, _Hash), term_hash(_U, _Hash), nb_setval(term, _T), nb_getval(term, _U), \
             catch(throw(_T), _U, true)"
        );
        prove(&mut engine(64), &goal);
    }
}

#[test]
fn a_cyclic_list_is_no_list() {
    for goal in [
        "length(_L, _)",
        "sort(_L, _)",
        "atom_chars(_, _L)",
        "_ =.. _L",
        "memberchk(b, _L)",
        "atomic_list_concat(_L, _)",
    ] {
        prove(
            &mut engine(4),
            &format!("_L = [a|_L], catch(({goal}, fail), error(type_error(list, _), _), true)"),
        );
    }
}
