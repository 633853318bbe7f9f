:- module(trace, [trace/1, '$trace'/1]).

% A tracer with the four ports of Byrd's box model, and a fifth for exceptions.
% As in most Prologs, a goal that exits with no choice left shows no later port.
%
% It rewrites each goal of a body into a step and leaves the control constructs to the machine.

:- meta_predicate(( trace(0), '$trace'(0) )).

%! trace(:Goal)
%  Calls Goal, and prints each Call, Exit, Redo, Fail and Exception on standard error, with its depth.
%  A built-in, a library predicate or one that the chart proves is a single step.
trace(Goal) :- '$trace'(Goal).

% What a traced query calls, since a program may define trace/1 for itself.
'$trace'(Module:Goal) :- traced(Module, 1, Goal).

traced(Module, Depth, Goal) :- steps(Goal, Module, Depth, Steps), call(Steps).

steps(Goal, Module, Depth, step(call(Goal), Module, Depth)) :- var(Goal), !.
steps(Module:Goal, _, Depth, Steps) :- atom(Module), !, steps(Goal, Module, Depth, Steps).
steps(!, _, _, !) :- !.
steps(true, _, _, true) :- !.
steps(Goal, Module, Depth, Steps) :-
    connective(Goal, A, B, Steps, StepsA, StepsB), !,
    steps(A, Module, Depth, StepsA),
    steps(B, Module, Depth, StepsB).
steps(Goal, Module, Depth, step(Goal, Module, Depth)).

connective((A, B), A, B, (C, D), C, D).
connective((A ; B), A, B, (C ; D), C, D).
connective((A -> B), A, B, (C -> D), C, D).
connective((A *-> B), A, B, (C *-> D), C, D).

step(Goal, Module, Depth) :-
    '$trace_port'('Call', Depth, Goal),
    Deeper is Depth + 1,
    (   call_cleanup(catch(enter(Goal, Module, Deeper), Ball, raise(Ball, Goal, Depth)), Done = true),
        '$trace_port'('Exit', Depth, Goal),
        (   Done == true
        ->  !
        ;   ( true ; '$trace_port'('Redo', Depth, Goal), fail )
        )
    ;   '$trace_port'('Fail', Depth, Goal),
        fail
    ).

raise(Ball, Goal, Depth) :- '$trace_port'('Exception', Depth, Goal), throw(Ball).

enter(Goal, Module, Depth) :-
    '$trace_clauses'(Module, Goal, Home, Head, Clauses), !,
    alternatives(Clauses, Head, Home, Depth, Steps),
    call(Steps).
enter(Goal, Module, Depth) :- inside(Goal, 'library(trace)':closure(Module, Depth), Traced), !, call(Module:Traced).
enter(Goal, Module, _) :- call(Module:Goal).

% The clauses as one disjunction, in which a cut does what it does in a clause.
alternatives([], _, _, _, fail).
alternatives([(Head :- Body)|Clauses], Goal, Module, Depth, Steps) :-
    steps(Body, Module, Depth, BodySteps),
    (   Clauses == []
    ->  Steps = (Goal = Head, BodySteps)
    ;   Steps = (Goal = Head, BodySteps ; Others),
        alternatives(Clauses, Goal, Module, Depth, Others)
    ).

% A built-in's call with its goal arguments traced.
inside(Goal, Closure, Traced) :-
    compound(Goal),
    Goal =.. [Name|Arguments],
    length(Arguments, Arity), Arity =< 6,
    goal_arguments(Name, Kinds),
    wrap(Kinds, Arguments, Closure, Wrapped),
    Traced =.. [Name|Wrapped].

goal_arguments(call, [goal]).
goal_arguments(\+, [goal]).
goal_arguments(not, [goal]).
goal_arguments(once, [goal]).
goal_arguments(ignore, [goal]).
goal_arguments(forall, [goal, goal]).
goal_arguments(catch, [goal, data, goal]).
goal_arguments(call_cleanup, [goal, goal]).
goal_arguments(setup_call_cleanup, [goal, goal, goal]).
goal_arguments(findall, [data, goal]).
goal_arguments(bagof, [data, quantified]).
goal_arguments(setof, [data, quantified]).
goal_arguments(aggregate_all, [data, goal]).
goal_arguments(limit, [data, goal]).
goal_arguments(maplist, [goal]).
goal_arguments(foldl, [goal]).
goal_arguments(include, [goal]).
goal_arguments(exclude, [goal]).
goal_arguments(phrase, [grammar]).

wrap([], Arguments, _, Arguments).
wrap([Kind|Kinds], [Argument|Arguments], Closure, [Wrapped|Rest]) :-
    wrap_one(Kind, Argument, Closure, Wrapped),
    wrap(Kinds, Arguments, Closure, Rest).

wrap_one(data, Term, _, Term).
wrap_one(goal, Goal, Closure, call(Closure, Goal)).
wrap_one(quantified, Goal, Closure, Wrapped) :-
    (   nonvar(Goal), Goal = Variables^Inner
    ->  Wrapped = Variables^WrappedInner,
        wrap_one(quantified, Inner, Closure, WrappedInner)
    ;   Wrapped = call(Closure, Goal)
    ).
wrap_one(grammar, Body, Closure, call(Closure, '$grammar'(Body))) :- callable(Body).

closure(Module, Depth, Goal) :- extended(Goal, [], Module, Depth).
closure(Module, Depth, Goal, A) :- extended(Goal, [A], Module, Depth).
closure(Module, Depth, Goal, A, B) :- extended(Goal, [A, B], Module, Depth).
closure(Module, Depth, Goal, A, B, C) :- extended(Goal, [A, B, C], Module, Depth).
closure(Module, Depth, Goal, A, B, C, D) :- extended(Goal, [A, B, C, D], Module, Depth).
closure(Module, Depth, Goal, A, B, C, D, E) :- extended(Goal, [A, B, C, D, E], Module, Depth).

extended(Goal, _, Module, _) :- \+ callable(Goal), !, call(Module:Goal).
extended(Module:Goal, Extra, _, Depth) :- atom(Module), !, extended(Goal, Extra, Module, Depth).
extended('$grammar'(Body), [S0, S], Module, Depth) :- !,
    % Without a goal before them, leading terminals would move into the head.
    dcg_translate_rule((rule --> {true}, Body), (rule(S0, S) :- Goal)),
    traced(Module, Depth, Goal).
extended(Partial, Extra, Module, Depth) :-
    Partial =.. Parts0,
    append(Parts0, Extra, Parts),
    Goal =.. Parts,
    traced(Module, Depth, Goal).
