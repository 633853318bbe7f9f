:- module(option, [option/2, option/3, select_option/3, select_option/4]).

% Lists of options, each Name(Value) or Name = Value.

%! option(?Option, +Options)
%  Option unifies with the first of Options that has its name.
option(Option, Options) :- select_option(Option, Options, _).

%! option(?Option, +Options, ?Default)
%  Like option/2, with the value Default if none has that name.
option(Option, Options, Default) :- select_option(Option, Options, _, Default).

%! select_option(?Option, +Options, ?Rest)
%  Like option/2, and Rest holds the others.
select_option(Option, Options, Rest) :- first(Option, Options, Found, Others), !, Option = Found, Rest = Others.

%! select_option(?Option, +Options, ?Rest, ?Default)
%  Like option/3, and Rest holds the others.
select_option(Option, Options, Rest, Default) :-
    (   first(Option, Options, Found, Others)
    ->  Option = Found, Rest = Others
    ;   arg(1, Option, Default), Rest = Options
    ).

first(Option, Options, Found, Others) :-
    must_be(list, Options),
    functor(Option, Name, Arity),
    functor(Found, Name, Arity),
    select(Given, Options, Others),
    ( Given = Found ; Found =.. [Name, Value], Given = (Name = Value) ).
