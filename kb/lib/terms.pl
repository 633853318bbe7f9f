:- module(terms,
          [ compound_name_arity/3, compound_name_arguments/3, nonground/2, numbervars/1, variant/2, subsumes_chk/2,
            subsumes/2, unifiable/3, term_singletons/2, mapargs/3, mapsubterms/3, sub_term/2, sub_var/2, contains_term/2,
            contains_var/2, free_of_term/2, free_of_var/2, occurrences_of_term/3, occurrences_of_var/3
          ]).

% More ways to take terms apart and match them.

:- meta_predicate(( mapargs(2, ?, ?), mapsubterms(2, ?, ?) )).

%! compound_name_arity(?Compound, ?Name, ?Arity)
%  Like functor/3, for compounds only.
compound_name_arity(Compound, Name, Arity) :- functor(Compound, Name, Arity), must_be(compound, Compound).

%! compound_name_arguments(?Compound, ?Name, ?Arguments)
%  Like =../2, for compounds only.
compound_name_arguments(Compound, Name, Arguments) :- Compound =.. [Name|Arguments], must_be(compound, Compound).

%! nonground(?Term, ?Variable)
%  Variable is the first in Term.
nonground(Term, Variable) :- term_variables(Term, [Variable|_]).

%! numbervars(?Term)
%  numbervars/3 from 0.
numbervars(Term) :- numbervars(Term, 0, _).

%! variant(?X, ?Y)
%  The old name of =@=/2.
variant(X, Y) :- X =@= Y.

%! subsumes_chk(?General, ?Specific)
%  The old name of subsumes_term/2.
subsumes_chk(General, Specific) :- subsumes_term(General, Specific).

%! subsumes(?General, ?Specific)
%  Unifies the terms, if that leaves Specific as it is.
subsumes(General, Specific) :- subsumes_term(General, Specific), General = Specific.

%! unifiable(?X, ?Y, ?Bindings)
%  Bindings lists the Variable=Value that would unify X and Y. Binds neither.
unifiable(X, Y, Bindings) :-
    term_variables(X-Y, Variables),
    findall(Variables, X = Y, [Values]),
    bindings(Variables, Values, Variables, [], Bindings).

% The first variable that stands for a value which is still new keeps it, and needs no binding.
bindings([], [], _, Bindings, Bindings).
bindings([Variable|Variables], [Value|Values], All, Before, Bindings) :-
    ( var(Value), free_of_var(Value, All) -> Value = Variable, After = Before ; After = [Variable=Value|Before] ),
    bindings(Variables, Values, All, After, Bindings).

%! term_singletons(?Term, ?Variables)
%  The variables that occur just once in Term, in order.
term_singletons(Term, Variables) :-
    must_be(acyclic, Term),
    term_variables(Term, All),
    copy_term(All-Term, Marks-Copy),
    maplist(counter, Marks),
    count_marks(Copy),
    pairs_keys_values(Pairs, All, Marks),
    convlist(met_once, Pairs, Variables).

counter('$occurrences'(0)).

count_marks(Term) :-
    (   Term = '$occurrences'(Before) -> After is Before + 1, setarg(1, Term, After)
    ;   Term =.. [_|Arguments], maplist(count_marks, Arguments)
    ).

met_once(Variable-'$occurrences'(1), Variable).

%! mapargs(:Goal, ?Term, ?Mapped)
%  The terms have one functor, and call(Goal, A, B) holds for their arguments at each position.
mapargs(Goal, Term, Mapped) :-
    ( nonvar(Term) -> Model = Term ; Model = Mapped ),
    functor(Model, Name, Arity), functor(Term, Name, Arity), functor(Mapped, Name, Arity),
    Term =.. [_|As], Mapped =.. [_|Bs],
    maplist(Goal, As, Bs).

%! mapsubterms(:Goal, ?Term, ?Mapped)
%  Replaces each outermost part of Term for which call(Goal, Part, New) succeeds. Variables stay.
mapsubterms(Goal, Term, Mapped) :-
    (   var(Term) -> Mapped = Term
    ;   call(Goal, Term, New) -> Mapped = New
    ;   mapargs(mapsubterms(Goal), Term, Mapped)
    ).

%! sub_term(?Part, ?Term)
%  Part unifies with Term, and then with each term inside it, from the left.
sub_term(Term, Term).
sub_term(Part, Term) :- compound(Term), Term =.. [_|Arguments], member(Argument, Arguments), sub_term(Part, Argument).

%! contains_term(?Part, ?Term)
%  Part unifies with a term in Term, the first such.
contains_term(Part, Term) :- sub_term(Part, Term), !.

%! contains_var(?Part, ?Term)
%  Part is identical to a term in Term.
contains_var(Part, Term) :- sub_term(Found, Term), Found == Part, !.

%! sub_var(?Part, ?Term)
%  The same as contains_var/2.
sub_var(Part, Term) :- contains_var(Part, Term).

%! free_of_term(?Part, ?Term)
%  Part unifies with no term in Term.
free_of_term(Part, Term) :- \+ sub_term(Part, Term).

%! free_of_var(?Part, ?Term)
%  Part is identical to no term in Term.
free_of_var(Part, Term) :- \+ contains_var(Part, Term).

%! occurrences_of_term(?Part, ?Term, ?Count)
%  Part unifies with this many terms in Term.
occurrences_of_term(Part, Term, Count) :- aggregate_all(count, sub_term(Part, Term), Count).

%! occurrences_of_var(?Part, ?Term, ?Count)
%  Part is identical to this many terms in Term.
occurrences_of_var(Part, Term, Count) :- aggregate_all(count, (sub_term(Found, Term), Found == Part), Count).
