:- module(error,
          [ must_be/2, is_of_type/2, assertion/1, instantiation_error/1, uninstantiation_error/1, type_error/2,
            domain_error/2, existence_error/2, existence_error/3, permission_error/3, representation_error/1,
            resource_error/1, syntax_error/1
          ]).

% Checking arguments, and raising the standard's errors.

:- meta_predicate(assertion(0)).

%! must_be(+Type, ?Term)
%  Raises the fitting error unless is_of_type(Type, Term).
must_be(Type, Term) :- ( is_of_type(Type, Term) -> true ; complain(Type, Term) ).

complain(var, Term) :- !, uninstantiation_error(Term).
complain(_, Term) :- var(Term), !, instantiation_error(Term).
complain(ground, Term) :- !, instantiation_error(Term).
complain(acyclic, Term) :- !, domain_error(acyclic_term, Term).
complain(cyclic, Term) :- !, domain_error(cyclic_term, Term).
complain(Type, Term) :-
    list_type(Type, Element), !,
    '$skip_list'(Term, _, Tail),
    (   Tail == [] -> maplist(must_be(Element), Term)
    ;   var(Tail) -> instantiation_error(Term)
    ;   Element == any -> type_error(list, Term)
    ;   type_error(list(Element), Term)
    ).
complain(Type, Term) :- type_error(Type, Term).

list_type(list, any).
list_type(proper_list, any).
list_type(list(Type), Type).
list_type(chars, char).
list_type(codes, code).

%! is_of_type(+Type, ?Term)
%  Term is of Type: any, var, nonvar, atom, atomic, callable, compound, number, integer, float, nonneg,
%  positive_integer, negative_integer, between(Low, High), boolean, char, code, chars, codes, text, pair,
%  list, list(Type), list_or_partial_list, oneof(Terms), ground, acyclic or cyclic.
is_of_type(Type, Term) :-
    (   var(Type) -> instantiation_error(Type)
    ;   test(Type, Term, Test) -> call(Test)
    ;   existence_error(type, Type)
    ).

test(any, _, true).
test(var, X, var(X)).
test(nonvar, X, nonvar(X)).
test(atom, X, atom(X)).
test(atomic, X, atomic(X)).
test(constant, X, atomic(X)).
test(callable, X, callable(X)).
test(compound, X, compound(X)).
test(number, X, number(X)).
test(integer, X, integer(X)).
test(float, X, float(X)).
test(nonneg, X, (integer(X), X >= 0)).
test(positive_integer, X, (integer(X), X > 0)).
test(negative_integer, X, (integer(X), X < 0)).
test(between(Low, High), X, within(Low, High, X)).
test(boolean, X, one_of([true, false], X)).
test(bool, X, one_of([true, false], X)).
test(char, X, (atom(X), atom_length(X, 1))).
test(code, X, within(0, 0x10FFFF, X)).
test(chars, X, list_of(char, X)).
test(codes, X, list_of(code, X)).
test(text, X, once((atom(X) ; list_of(char, X) ; list_of(code, X)))).
test(pair, X, (nonvar(X), X = _-_)).
test(list, X, is_list(X)).
test(proper_list, X, is_list(X)).
test(list(Type), X, list_of(Type, X)).
test(list_or_partial_list, X, ('$skip_list'(X, _, Tail), \+ Tail \= [])).
test(oneof(Terms), X, one_of(Terms, X)).
test(ground, X, ground(X)).
test(acyclic, X, acyclic_term(X)).
test(cyclic, X, cyclic_term(X)).

within(Low, High, X) :-
    ( integer(Low), integer(High) -> integer(X) ; number(X) ),
    X >= Low,
    ( High == infinite -> true ; X =< High ).

one_of(Terms, X) :- nonvar(X), \+ \+ memberchk(X, Terms).

list_of(Type, X) :- is_list(X), maplist(is_of_type(Type), X).

%! assertion(:Goal)
%  Raises assertion_failed(Goal) unless Goal succeeds. Binds nothing.
assertion(Goal) :- ( \+ Goal -> raise(assertion_failed(Goal)) ; true ).

%! instantiation_error(?Term)
%  Raises the error for a term that is not bound enough.
instantiation_error(_) :- raise(instantiation_error).

%! uninstantiation_error(+Culprit)
%  Raises the error for a term that should be unbound.
uninstantiation_error(Culprit) :- raise(uninstantiation_error(Culprit)).

%! type_error(+Type, +Culprit)
%  Raises the error for a term of the wrong type.
type_error(Type, Culprit) :- raise(type_error(Type, Culprit)).

%! domain_error(+Domain, +Culprit)
%  Raises the error for a term of the right type but a wrong value.
domain_error(Domain, Culprit) :- raise(domain_error(Domain, Culprit)).

%! existence_error(+Kind, +Culprit)
%  Raises the error for a thing that does not exist.
existence_error(Kind, Culprit) :- raise(existence_error(Kind, Culprit)).

%! existence_error(+Kind, +Culprit, +Whole)
%  Raises the error for a thing that does not exist in Whole.
existence_error(Kind, Culprit, Whole) :- raise(existence_error(Kind, Culprit, Whole)).

%! permission_error(+Action, +Kind, +Culprit)
%  Raises the error for an action that is not allowed.
permission_error(Action, Kind, Culprit) :- raise(permission_error(Action, Kind, Culprit)).

%! representation_error(+Limit)
%  Raises the error for a value past a limit.
representation_error(Limit) :- raise(representation_error(Limit)).

%! resource_error(+Resource)
%  Raises the error for a resource that has run out.
resource_error(Resource) :- raise(resource_error(Resource)).

%! syntax_error(+Cause)
%  Raises the error for text that cannot be read.
syntax_error(Cause) :- raise(syntax_error(Cause)).

raise(Formal) :- throw(error(Formal, _)).
