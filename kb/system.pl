% The part of the machine that is written in Prolog. Every engine reads it, so it stays small.

:- meta_predicate(( catch(0, ?, 0), \+(0), once(0), ignore(0), forall(0, 0), not(0),
                    setup_call_cleanup(0, 0, 0), call_cleanup(0, 0) )).

% A body that was not compiled. Level is how many choice points its cut leaves.
'$interpret'((A, B), M, Level) :- !, '$interpret'(A, M, Level), '$interpret'(B, M, Level).
'$interpret'((If -> Then ; Else), M, Level) :- !,
    ( call(M:If) -> '$interpret'(Then, M, Level) ; '$interpret'(Else, M, Level) ).
'$interpret'((If *-> Then ; Else), M, Level) :- !,
    ( call(M:If) *-> '$interpret'(Then, M, Level) ; '$interpret'(Else, M, Level) ).
'$interpret'((A ; B), M, Level) :- !, ( '$interpret'(A, M, Level) ; '$interpret'(B, M, Level) ).
'$interpret'((If -> Then), M, Level) :- !, ( call(M:If) -> '$interpret'(Then, M, Level) ).
'$interpret'((If *-> Then), M, Level) :- !, call(M:If), '$interpret'(Then, M, Level).
'$interpret'(!, _, Level) :- !, '$cut'(Level).
'$interpret'(Goal, M, _) :- call(M:Goal).

'$collect'(Goal, Template, Generator) :- call(user:Goal), '$give'(Generator, Template).

%! catch(:Goal, ?Catcher, :Recovery)
%  Calls Goal. If it throws a ball that unifies with Catcher, undoes its bindings and calls Recovery.
catch(Goal, Catcher, Recovery) :-
    '$catch'(Catcher, State),
    ( var(State) -> call(Goal), '$exit_catch'(State) ; call(Recovery) ).

%! \+(:Goal)
%  Succeeds if Goal has no answer.
\+(Goal) :- \+ call(Goal).

%! not(:Goal)
%  The old name of \+/1.
not(Goal) :- \+ call(Goal).

%! once(:Goal)
%  The first answer of Goal.
once(Goal) :- call(Goal), !.

%! ignore(:Goal)
%  The first answer of Goal, or else succeeds anyway.
ignore(Goal) :- ( call(Goal) -> true ; true ).

%! forall(:Condition, :Action)
%  Action holds for every answer of Condition. Binds nothing.
forall(Condition, Action) :- \+ ( call(Condition), \+ call(Action) ).

%! repeat
%  Succeeds again each time it is backtracked into.
repeat.
repeat :- repeat.

%! setup_call_cleanup(:Setup, :Goal, :Cleanup)
%  Calls Setup once and then Goal. Calls Cleanup as soon as Goal has ended, failed, thrown or been cut.
setup_call_cleanup(Setup, Goal, Cleanup) :-
    call(Setup), !,
    '$cleanup'(Cleanup, Level),
    call(Goal),
    '$exit_cleanup'(Level).

%! call_cleanup(:Goal, :Cleanup)
%  setup_call_cleanup/3 with no set-up.
call_cleanup(Goal, Cleanup) :- setup_call_cleanup(true, Goal, Cleanup).
