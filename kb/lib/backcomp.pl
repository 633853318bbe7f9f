:- module(backcomp,
          [ otherwise/0, simple/1, unknown/2, concat/3, concat_atom/2, concat_atom/3, sublist/3, checklist/2, sumlist/2,
            attvar/1, copy_term/3, copy_term_nat/2, catch_with_backtrace/3,
            if/3, incore/1, on_exception/3, raise_exception/1, garbage_collect_atoms/0, trim_stacks/0
          ]).

% Names that programs written for older systems, or for SWI-Prolog, expect to find.

:- meta_predicate(( sublist(1, ?, ?), checklist(1, ?), catch_with_backtrace(0, ?, 0),
                    if(0, 0, 0), incore(0), on_exception(?, 0, 0) )).

%! otherwise
%  Succeeds. It reads well as the last condition of an if-then-else.
otherwise.

%! simple(?Term)
%  Term is not a compound.
simple(Term) :- \+ compound(Term).

%! unknown(?Old, +New)
%  Reads and sets the flag unknown. The value trace stands for error.
unknown(Old, New) :-
    current_prolog_flag(unknown, Value),
    ( Value == error -> Old = trace ; Old = Value ),
    ( New == trace -> set_prolog_flag(unknown, error) ; set_prolog_flag(unknown, New) ).

%! concat(?Start, ?End, ?Whole)
%  Like atom_concat/3, and Start and End may be numbers.
concat(Start, End, Whole) :-
    ( var(Whole) -> atomic_list_concat([Start, End], Whole) ; atom_concat(Start, End, Whole) ).

%! concat_atom(+Parts, ?Atom)
%  The old name of atomic_list_concat/2.
concat_atom(Parts, Atom) :- atomic_list_concat(Parts, Atom).

%! concat_atom(?Parts, +Separator, ?Atom)
%  The old name of atomic_list_concat/3.
concat_atom(Parts, Separator, Atom) :- atomic_list_concat(Parts, Separator, Atom).

%! sublist(:Test, +List, ?Passed)
%  The old name of include/3.
sublist(Test, List, Passed) :- include(Test, List, Passed).

%! checklist(:Goal, ?List)
%  The old name of maplist/2.
checklist(Goal, List) :- maplist(Goal, List).

%! sumlist(+Numbers, ?Sum)
%  The old name of sum_list/2.
sumlist(Numbers, Sum) :- sum_list(Numbers, Sum).

%! attvar(?Term)
%  Fails, since variables have no attributes.
attvar(_) :- fail.

%! copy_term(?Term, ?Copy, ?Goals)
%  Like copy_term/2. Goals is [], since variables have no attributes.
copy_term(Term, Copy, []) :- copy_term(Term, Copy).

%! copy_term_nat(?Term, ?Copy)
%  The same as copy_term/2.
copy_term_nat(Term, Copy) :- copy_term(Term, Copy).

%! catch_with_backtrace(:Goal, ?Catcher, :Recovery)
%  The same as catch/3.
catch_with_backtrace(Goal, Catcher, Recovery) :- catch(Goal, Catcher, Recovery).

%! if(:Condition, :Then, :Else)
%  The same as ( Condition *-> Then ; Else ).
if(Condition, Then, Else) :- ( call(Condition) *-> call(Then) ; call(Else) ).

%! incore(:Goal)
%  The old name of call/1.
incore(Goal) :- call(Goal).

%! on_exception(?Catcher, :Goal, :Recovery)
%  The old form of catch/3.
on_exception(Catcher, Goal, Recovery) :- catch(Goal, Catcher, Recovery).

%! raise_exception(+Ball)
%  The old name of throw/1.
raise_exception(Ball) :- throw(Ball).

%! garbage_collect_atoms
%  The same as garbage_collect/0.
garbage_collect_atoms :- garbage_collect.

%! trim_stacks
%  The same as garbage_collect/0.
trim_stacks :- garbage_collect.
