//! Tables of goals with their outcomes. `tables/judge.pl` describes them.

use crate::{engine_with, prove};

fn judge(table: &str) -> String {
    let mut engine = engine_with(&[include_str!("tables/judge.pl"), table]);
    prove(&mut engine, "case(_), report");
    engine.take_output()
}

macro_rules! tables {
    ($($name:ident)*) => {$(
        #[test]
        fn $name() {
            let wrong = judge(include_str!(concat!("tables/", stringify!($name), ".pl")));
            assert!(wrong.is_empty(), "\n{wrong}");
        }
    )*};
}

tables!(iso_control iso_terms iso_atoms iso_arithmetic library differences);

#[test]
fn the_judge_reports_each_kind_of_wrong_case() {
    let wrong = judge("yes(fail). no(true). all(X, X = 1, [_]). raises(true, _). raises(throw(x), _).");
    assert_eq!(wrong.lines().count(), 5, "{wrong}");
}
