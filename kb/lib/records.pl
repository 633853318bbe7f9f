:- module(records, [recorda/2, recorda/3, recordz/2, recordz/3, recorded/2, recorded/3, erase/1, instance/2, current_key/1]).

% The recorded database of DEC-10 Prolog. A key is an atom, an integer, or the name and arity of a compound.

:- dynamic(record/3).

%! recorda(+Key, ?Term)
%  Records a copy of Term before the others under Key.
recorda(Key, Term) :- recorda(Key, Term, _).

%! recorda(+Key, ?Term, -Reference)
%  Like recorda/2, giving a Reference for erase/1 and instance/2.
recorda(Key, Term, Reference) :- new_record(Key, Term, Reference, Record), asserta(Record).

%! recordz(+Key, ?Term)
%  Records a copy of Term after the others under Key.
recordz(Key, Term) :- recordz(Key, Term, _).

%! recordz(+Key, ?Term, -Reference)
%  Like recordz/2, giving a Reference.
recordz(Key, Term, Reference) :- new_record(Key, Term, Reference, Record), assertz(Record).

new_record(Key, Term, Reference, record(General, Number, Term)) :-
    general(Key, General),
    ( var(Reference) -> Reference = '$record'(Number) ; uninstantiation_error(Reference) ),
    flag('$records', Number, Number + 1).

general(Key, General) :-
    (   var(Key) -> instantiation_error(Key)
    ;   float(Key) -> type_error(key, Key)
    ;   functor(Key, Name, Arity), functor(General, Name, Arity)
    ).

%! recorded(?Key, ?Term)
%  Each Term recorded under Key, in order.
recorded(Key, Term) :- recorded(Key, Term, _).

%! recorded(?Key, ?Term, ?Reference)
%  Like recorded/2, with each record's Reference.
recorded(Key, Term, '$record'(Number)) :- record(Key, Number, Term).

%! erase(+Reference)
%  Removes a record.
erase(Reference) :-
    number_of(Reference, Number),
    ( retract(record(_, Number, _)) -> true ; existence_error(db_reference, Reference) ).

%! instance(+Reference, ?Term)
%  The term of a record. Fails once that is erased.
instance(Reference, Term) :- number_of(Reference, Number), record(_, Number, Term).

number_of(Reference, Number) :-
    (   var(Reference) -> instantiation_error(Reference)
    ;   Reference = '$record'(Number), integer(Number) -> true
    ;   type_error(db_reference, Reference)
    ).

%! current_key(?Key)
%  Each key that has a record.
current_key(Key) :- distinct(Found, record(Found, _, _)), Key = Found.
