:- module(gensym, [gensym/2, reset_gensym/0, reset_gensym/1, get_flag/2, set_flag/2]).

% New names, and the counters of flag/3.

:- dynamic(last_number/2).

%! gensym(+Base, ?Name)
%  Name is Base followed by 1 at the first call, by 2 at the next, and so on.
gensym(Base, Name) :-
    must_be(atomic, Base),
    ( retract(last_number(Base, Last)) -> Number is Last + 1 ; Number = 1 ),
    assertz(last_number(Base, Number)),
    atomic_list_concat([Base, Number], Name).

%! reset_gensym
%  Starts every base again from 1.
reset_gensym :- retractall(last_number(_, _)).

%! reset_gensym(+Base)
%  Starts one base again from 1.
reset_gensym(Base) :- retractall(last_number(Base, _)).

%! get_flag(+Key, ?Value)
%  Reads a counter of flag/3.
get_flag(Key, Value) :- flag(Key, Value, Value).

%! set_flag(+Key, +Value)
%  Sets a counter of flag/3.
set_flag(Key, Value) :- flag(Key, _, Value).
