% Seeded calls with odd arguments.

odd_call(Seed, Name, Arity, Goal) :-
    seed(Seed), length(Args, Arity), maplist(odd(_Shared), Args), Goal =.. [Name|Args].

odd(Shared, Term) :- ( below(3, 0) -> pick([_, Shared], Term) ; below(3, 0) -> monster(Term) ; plain(Shared, Term) ).

plain(Shared, Term) :-
    pick([ 0, 1, 2, -1, 1000000000000, 1152921504606846975, -1152921504606846976, 100000000000000000000000,
           -100000000000000000000000, 1.5, -0.0, 1.0e300, a, '', [], 'くるま', '\0\', '~w~*c~t~99999999999|', true, fail,
           repeat, !, inf, user_output, user_input, @<, "ab", [0'a, -1], [1, 2, 3], [a-1, b-2], [a|b], [a|_], [Shared],
           [[a], [b]], f(Shared), f(a, 1), a/1, a/1000000000000, _/_, a//0, _:_, user:a, 1:a, (a :- 1), (a --> b),
           (true, 1), _^true, 1 + _, 9 ** (9 ** 9), '$VAR'(-1), t, atom(_), [_]>>true, =(_),
           [arc(0, 1, mod, 1.0)], [arc(0, 1000000000000, case(ga), 1.0e308)], [a-[f]], [depth(1000000000000)] ], Term).

monster(Term) :-
    pick([ X-(X = f(X)), X-(X = [a|X]), X-(X = [X]), X-(X = [a-X|X]), X-(X = (true, X)), X-(X = (X ; X)), X-(X = user:X),
           X-(X = 1 + X), X-(X = a^X), X-(X = (\+ X)), X-(X = (a :- X)), X-(X = (a --> X)), X-(X = t(a, a, 1, X, X)),
           X-(X = [f(X), f(X, a), X]), X-(X = call(X)), X-numlist(1, 5000, X), X-length(X, 5000), X-functor(X, f, 5000),
           X-(X is 7 ** 20000), X-format(atom(X), '~*c', [20000, 0'あ]), X-nest(20000, Y^f(Y), X),
           X-nest(20000, Y^(Y, true), X), X-nest(20000, Y^[Y], X), X-nest(80, Y^f(Y, Y), X), X-nest(80, Y^(Y + Y), X),
           X-nest(80, Y^(Y, Y), X), X-nest(80, Y^[Y, Y], X), X-(nest(80, Y^f(Y, Y), Z), X = (a :- b(Z))) ], Term-Goal),
    call(Goal).

nest(0, _, true) :- !.
nest(Depth, Shape, Term) :- copy_term(Shape, Inner^Term), Less is Depth - 1, nest(Less, Shape, Inner).

% An asserted clause is compiled only when called.
try(Seed, Name, Arity) :- odd_call(Seed, Name, Arity, Goal), forall(limit(3, Goal), true), catch(a, _, true).

% Wholly odd arguments seldom get past the first check, so these sound calls have one part made odd.

:- chart path/2.
:- table cheapest(_, min).
:- abducible(broken/1, 2).

link(a, b).
link(b, a).
path(X, Y) :- path(X, Z), link(Z, Y).
path(X, X).
cheapest(X, N) :- member(X-N, [a-2, a-1]).
late(X) :- path(X, Y), broken(Y), cost(1).
contradiction :- broken(X), X == b.
sum(A + B) --> sum(A), [B].
sum(0) --> [].

sound(chart((path(a, X), \+ link(X, X), cheapest(X, _)))).
sound(chart_count(path(a, _), _)).
sound(chart_proof(phrase(sum(_), [1, 2]), _)).
sound(chart_edges(sum(_, [1, 2], []), _)).
sound(chart_inside((late(a) ; cost(0.5)), _)).
sound(abduce((late(a), link(c, _) $ 3), _, _, [depth(4), max_cost(9), proof(_)])).
sound(abduce(late(_) $ 5, _, _, [model(weighted)])).
sound(( abducible(lost(_, a), 1), abduce(lost(b, _), _, _) )).
sound(( table(best(_, lattice(max/3)) as dynamic), assertz(best(a, 1)), best(_, _) )).
sound(( head_argument(path/2, 2), path(_, a) )).
sound(why(abduce(late(a), _, _))).
sound(why_not(phrase(sum(_ + 3), [1, 2]))).
sound(print_proof(proof(sum(0, [a], []), [assumed(q, 1), merged(q)]))).
sound(best_tree([arc(0, 2, case(ga), 1), arc(0, 1, mod, 0.5), arc(1, 2, gap(wo), 2)], _, _,
                [crossing(1), exclusive([arc(0, 2, _, _)-arc(1, _, _, _)]), stats(_)])).
sound(beam_tree([arc(0, 2, case(ga), 1), arc(1, 2, mod, 2)], 2, _, _)).
sound(( me_train([a-[f], b-[g(1)]], Model, [l2(1), cutoff(1)]), me_prob(Model, [f], _, _) )).
sound(( g3_parse([word(w, a, [f(1)]), word(w, b, [])], Objects), g3_draw(Objects), drawn(g3(Objects), []) )).
sound(pair_relation(a=b, a=nil, _)).
sound(drawn([proof(path(a, _)), explanation(late(a), [depth(3)]), query((true, chart_edges(path(a, _), _)))], [readings(2)])).
sound(drawn(chart(phrase(sum(_), [1])), [format(dot)])).
sound(drawn(proof(sum(0, [a], []), [assumed(q, 1), merged(q)]), [])).
sound(drawn(graph([a, b, c], [arc(0, 1, x, 1), arc(0, 2, y, 2.5), arc(1, 2, x, 1)], [arc(0, 1, x, 1)]), [rivals(1)])).
sound(ja_graph([B, B], _)) :- catch(ja_bunsetsu(猫が, [B]), _, fail).
sound(interpret(猫, [said(猫, [pair(a, b, c)])], _, _)) :- catch(ja_bunsetsu(猫が, _), _, fail).

drawn(What, Options) :- picture_file(File), draw(What, File, Options).

try_spoilt(Seed, Number) :-
    seed(Seed), call_nth(sound(Sound), Number),
    findall(Path, path_into(Sound, Path), Paths), pick(Paths, Chosen),
    odd(_, Odd), replaced(Chosen, Sound, Odd, Goal),
    forall(limit(3, Goal), true).

path_into(Term, [N|Path]) :- compound(Term), arg(N, Term, Arg), ( Path = [] ; path_into(Arg, Path) ).

replaced([], _, New, New).
replaced([N|Path], Term, New, Changed) :-
    Term =.. [Name|Args], nth1(N, Args, Arg, Others), replaced(Path, Arg, New, Part),
    nth1(N, Parts, Part, Others), Changed =.. [Name|Parts].
