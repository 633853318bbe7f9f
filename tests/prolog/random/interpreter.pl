% The standard's model of execution (ISO/IEC 13211-1, 7.7) as a deterministic loop, which leaves none of
% its cuts, choices or exceptions to the machine.
%
% A state is Answer-Goals. Each goal is Goal/Cut, where Cut is the height to which a cut lowers the stack.
% The stack holds a copy of the state for each alternative, and marks for catch/3.

% Fails if the goal takes too long.
interpret(Clauses, Goal, Outcomes) :- run([Goal/0], Goal, [], context(Clauses, steps(400)), Outcomes).

run([], Answer, Stack, Context, [Answer|Outcomes]) :- backtrack(Stack, Context, Outcomes).
run([Goal/Cut|Goals], Answer, Stack, Context, Outcomes) :-
    Context = context(_, Steps),
    Steps = steps(Left), Left > 0, Less is Left - 1, nb_setarg(1, Steps, Less),
    length(Stack, Height),
    once(step(Goal, Cut, Height, Answer-Goals, Stack, Context, Action)),
    act(Action, Answer-Goals, Stack, Context, Outcomes).

backtrack([], _, []).
backtrack([Top|Stack], Context, Outcomes) :-
    ( Top = Answer-Goals -> run(Goals, Answer, Stack, Context, Outcomes) ; backtrack(Stack, Context, Outcomes) ).

act(go(First, Stack), Answer-Rest, _, Context, Outcomes) :-
    append(First, Rest, Goals),
    run(Goals, Answer, Stack, Context, Outcomes).
act(fail, _, Stack, Context, Outcomes) :- backtrack(Stack, Context, Outcomes).
act(resume(Stack), _, _, Context, Outcomes) :- backtrack(Stack, Context, Outcomes).
act(throw(Ball), _-Goals, Stack, Context, Outcomes) :-
    (   member(leave_catch(Height)/_, Goals),
        lower(Stack, Height, [mark(Catcher, Answer-Recovery)|Below]),
        copy_term(Ball, Catcher)
    ->  run(Recovery, Answer, Below, Context, Outcomes)
    ;   thrown(Ball, Outcome), Outcomes = [Outcome]
    ).

lower(Stack, Height, Lowered) :- length(Lowered, Height), append(_, Lowered, Stack), !.

alternative(First, Answer-Rest, Copy) :- append(First, Rest, Goals), copy_term(Answer-Goals, Copy).

step(!, Cut, _, _, Stack, _, go([], Lowered)) :- lower(Stack, Cut, Lowered).
step((A, B), Cut, _, _, Stack, _, go([A/Cut, B/Cut], Stack)).
step((If -> Then ; Else), Cut, Height, State, Stack, _, go([call(If)/0, !/Height, Then/Cut], [Other|Stack])) :-
    alternative([Else/Cut], State, Other).
step((If *-> Then ; Else), Cut, Height, State, Stack, _, go([call(If)/0, disarm(Height)/0, Then/Cut], [Other|Stack])) :-
    alternative([Else/Cut], State, Other).
step(disarm(Height), _, _, _, Stack, _, go([], Disarmed)) :-
    lower(Stack, Height, Below),
    append(Above, [_|Same], Stack), same_length(Same, Below),
    append(Above, [disarmed|Below], Disarmed).
step((A ; B), Cut, _, State, Stack, _, go([A/Cut], [Other|Stack])) :- alternative([B/Cut], State, Other).
step((If -> Then), Cut, _, _, Stack, _, go([(If -> Then ; fail)/Cut], Stack)).
step(\+ A, _, _, _, Stack, _, go([(A -> fail ; true)/0], Stack)).
step(forall(A, B), _, _, _, Stack, _, go([(\+ (A, \+ B))/0], Stack)).
step(once(A), _, _, _, Stack, _, go([(A -> true)/0], Stack)).
step(call(A), _, Height, _, Stack, _, go([A/Height], Stack)).
step(throw(Ball), _, _, _, _, _, throw(Ball)).
step(leave_catch(_), _, _, _, Stack, _, go([], Stack)).
step(catch(A, Catcher, Recovery), _, Height, Answer-Goals, Stack, _, go([call(A)/0, leave_catch(Above)/0], [Mark|Stack])) :-
    Above is Height + 1,
    copy_term(mark(Catcher, Answer-[call(Recovery)/0|Goals]), Mark).
step(findall(Template, A, List), _, _, _, Stack, Context, Action) :-
    copy_term(Template-A, Item-Goal),
    (   run([Goal/0], item(Item), [], Context, Found)
    ->  (   findall(X, member(item(X), Found), Items), same_length(Items, Found) -> Action = go([(List = Items)/0], Stack)
        ;   last(Found, error) -> Action = throw(error(_, _))
        ;   last(Found, Ball), Action = throw(Ball)
        )
    ;   Action = too_long
    ).
step(Goal, _, Height, State, Stack, context(Clauses, _), Action) :-
    functor(Goal, Name, Arity), functor(Head, Name, Arity),
    findall(Head-Body, member((Head :- Body), Clauses), [First|Others]),
    foldl(clause_state(Goal, Height, State), [First|Others], Taller, Stack),
    Action = resume(Taller).
step(Goal, _, _, _, Stack, _, Action) :- catch(( Goal -> Action = go([], Stack) ; Action = fail ), Ball, Action = throw(Ball)).

clause_state(Goal, Height, State, Head-Body, [Copy|Stack], Stack) :- alternative([(Goal = Head)/0, Body/Height], State, Copy).

% The goals of a program whose outcomes the interpreter finds in time, each with those.
expected(Seed, Goal, Outcomes) :-
    program(Seed, Clauses, Goals),
    member(Goal, Goals),
    copy_term(Goal, Copy),
    once(interpret(Clauses, Copy, Outcomes)).
