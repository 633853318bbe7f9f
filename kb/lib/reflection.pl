:- module(reflection, [predicate_property/2, current_predicate/2]).

% Asking about predicates by their heads.

:- meta_predicate(( predicate_property(:, ?), current_predicate(?, :) )).

%! predicate_property(:Head, ?Property)
%  Head's predicate has Property: defined, visible, built_in or system (for all of ours), iso, dynamic, static,
%  public, multifile, discontiguous, foreign, interpreted, non_terminal, number_of_clauses(N),
%  imported_from(Module), file(File) or line_count(Line). An unbound Head ranges over the user's predicates.
predicate_property(Qualified, Property) :-
    split(Qualified, Module, Head),
    ( nonvar(Module), nonvar(Head) -> callable(Head) ; defined(Module, _, Head) ),
    '$properties'(Module:Head, Properties),
    ( var(Property) -> member(Property, Properties) ; memberchk(Property, Properties) ).

%! current_predicate(?Name, :Head)
%  Head is a goal for a predicate of the user's with this Name.
current_predicate(Name, Qualified) :- split(Qualified, Module, Head), defined(Module, Name, Head).

% Like strip_module/3, where the module may be unbound.
split(Qualified, Module, Head) :-
    strip_module(Qualified, Context, Plain),
    ( nonvar(Plain), Plain = Module:Head -> true ; Module = Context, Head = Plain ).

defined(Module, Name, Head) :-
    ( var(Head) -> true ; callable(Head), functor(Head, Name, Arity) ),
    current_predicate(Module:Name/Arity),
    functor(Head, Name, Arity).
