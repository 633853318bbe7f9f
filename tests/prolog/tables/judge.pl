% Judges the tables beside this file, which GNU Prolog and SWI-Prolog can run too. A case is one of:
%
%   yes(Goal).                  Goal succeeds.
%   no(Goal).                   Goal fails.
%   all(Template, Goal, List).  findall/3 gives a variant of List.
%   raises(Goal, Formal).       Goal raises error(Found, _), where Found is an instance of Formal.

:- dynamic(yes/1).
:- dynamic(no/1).
:- dynamic(all/3).
:- dynamic(raises/2).
:- discontiguous(yes/1).
:- discontiguous(no/1).
:- discontiguous(all/3).
:- discontiguous(raises/2).

case(yes(Goal)) :- yes(Goal).
case(no(Goal)) :- no(Goal).
case(all(Template, Goal, List)) :- all(Template, Goal, List).
case(raises(Goal, Formal)) :- raises(Goal, Formal).

wrong(Case, Outcome) :-
    case(Case),
    copy_term(Case, Copy),
    catch(outcome(Copy, Outcome), Ball, Outcome = threw(Ball)),
    \+ expected(Case, Outcome).

outcome(all(Template, Goal, _), Outcome) :- !, findall(Template, Goal, List), Outcome = List.
outcome(Case, Outcome) :- arg(1, Case, Goal), ( call(Goal) -> Outcome = succeeded ; Outcome = failed ).

expected(yes(_), succeeded).
expected(no(_), failed).
expected(all(_, _, List), Found) :- subsumes_term(List, Found), subsumes_term(Found, List).
expected(raises(_, Formal), Outcome) :- subsumes_term(threw(error(Formal, _)), Outcome).

report :- wrong(Case, Outcome), writeq(Case), write('  gave  '), writeq(Outcome), nl, fail.
report.
