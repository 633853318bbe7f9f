:- module(statistics, [time/1, statistics/0]).

% Reports of time and memory, on standard error.

:- meta_predicate(time(0)).

%! time(:Goal)
%  Calls Goal, and reports the inferences and time that each answer took, or its failure or error.
time(Goal) :-
    reading(Reading),
    Start = start(Reading),
    Exit = exit(open),
    (   catch(call_cleanup(Goal, nb_setarg(1, Exit, closed)), Ball, (report(Start), throw(Ball))),
        report(Start),
        ( Exit == exit(closed) -> ! ; restart_on_redo(Start) )
    ;   report(Start),
        fail
    ).

restart_on_redo(_).
restart_on_redo(Start) :- reading(Reading), nb_setarg(1, Start, Reading), fail.

reading(Inferences-Seconds) :- statistics(inferences, Inferences), statistics(cputime, Seconds).

report(start(Inferences0-Seconds0)) :-
    reading(Inferences1-Seconds1),
    Inferences is Inferences1 - Inferences0,
    Seconds is Seconds1 - Seconds0,
    format(user_error, '% ~D inferences in ~3f seconds~n', [Inferences, Seconds]).

%! statistics
%  Reports the inferences, time and memory used so far.
statistics :-
    report(start(0-0)),
    statistics(memory_used, Bytes),
    statistics(collections, Collections),
    format(user_error, '% ~D bytes in use, after ~D collections~n', [Bytes, Collections]).
