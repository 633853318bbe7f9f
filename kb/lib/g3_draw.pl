:- module(g3_draw, [g3_draw/1, g3_dot/1, '$g3_nodes'/2]).

% Drawing the result of g3_parse/2. An object that is a part, but not in the list, has been invalidated.

%! g3_draw(+Objects)
%  Prints each object that is no other's part, with its parts below it. Invalid objects stand in square
%  brackets, and the parts of a shared object are shown once.
g3_draw(Objects) :-
    forest(Objects, Nodes, Roots),
    findall(line(Key, '', ''), member(Key, Roots), Lines),
    empty_assoc(Shown),
    draw(Lines, Nodes, Shown).

forest(Objects, Nodes, Roots) :-
    nodes(Objects, Nodes),
    findall(Part-part, ( gen_assoc(_, Nodes, node(_, _, Parts)), member(Part, Parts) ), Pairs),
    sort(Pairs, Sorted),
    list_to_assoc(Sorted, Inner),
    sort(Objects, InOrder),
    findall(Key, ( member(Object, InOrder), key(Object, Key), \+ get_assoc(Key, Inner, _) ), Roots).

draw([], _, _).
draw([line(Key, Lead, Indent)|Lines0], Nodes, Shown0) :-
    get_assoc(Key, Nodes, node(Name, Validity, Parts)),
    ( Validity == valid -> format("~w~w~n", [Lead, Name]) ; format("~w[~w]~n", [Lead, Name]) ),
    ( get_assoc(Key, Shown0, _) -> Lines = Lines0 ; branches(Parts, Indent, Lines, Lines0) ),
    put_assoc(Key, Shown0, shown, Shown),
    draw(Lines, Nodes, Shown).

branches([], _, Lines, Lines).
branches([Key|Keys], Indent0, [line(Key, Lead, Indent)|Lines], Tail) :-
    ( Keys == [] -> Branch = '└─ ', Below = '   ' ; Branch = '├─ ', Below = '│  ' ),
    atom_concat(Indent0, Branch, Lead),
    atom_concat(Indent0, Below, Indent),
    branches(Keys, Indent0, Lines, Tail).

% The same trees for library(draw).
'$g3_nodes'(Objects, Rows) :-
    forest(Objects, Nodes, Roots),
    findall(0-Key, member(Key, Roots), Pending),
    empty_assoc(Shown),
    rows(Pending, Nodes, Shown, Rows).

rows([], _, _, []).
rows([Depth-Key|Pending0], Nodes, Shown0, [node(Depth, Kind, Name, Note)|Rows]) :-
    get_assoc(Key, Nodes, node(Name, Validity, Parts)),
    ( Validity == invalid -> Kind = invalid ; Parts == [] -> Kind = known ; Kind = derived ),
    Deeper is Depth + 1,
    (   get_assoc(Key, Shown0, _)
    ->  Note = shared, Pending = Pending0
    ;   Note = '', findall(Deeper-Part, member(Part, Parts), Pending, Pending0)
    ),
    put_assoc(Key, Shown0, shown, Shown),
    rows(Pending, Nodes, Shown, Rows).

%! g3_dot(+Objects)
%  Prints the objects as a Graphviz graph, with the words in a row and invalid objects dashed.
g3_dot(Objects) :-
    nodes(Objects, Nodes),
    format("digraph g3 {~n  node [shape=box];~n"),
    forall(gen_assoc(Key, Nodes, Node), dot_node(Key, Node)),
    format("  { rank=same; edge [style=invis];"),
    findall(Key, gen_assoc(Key, Nodes, node(_, _, [])), Words),
    foldl(dot_word, Words, ' ', _),
    format(" }~n}~n").

dot_node(Key, node(Name, Validity, Parts)) :-
    '$dot_label'(Name, Label),
    ( Validity == valid -> Style = solid ; Style = dashed ),
    format("  n~d [label=\"~w\", style=~w];~n", [Key, Label, Style]),
    forall(member(Part, Parts), format("  n~d -> n~d;~n", [Key, Part])).

dot_word(Key, Separator, ' -> ') :- format("~wn~d", [Separator, Key]).

% Nodes maps the key of each object, and of each of their parts, to node(Name, Validity, PartKeys).
nodes(Objects, Nodes) :-
    must_be(list, Objects),
    empty_assoc(Empty),
    foldl(add(valid), Objects, Empty-[], Valid-Parts),
    add_parts(Parts, Valid, Nodes).

add_parts([], Nodes, Nodes).
add_parts([Part|Parts0], Nodes0, Nodes) :-
    add(invalid, Part, Nodes0-Parts0, Nodes1-Parts),
    add_parts(Parts, Nodes1, Nodes).

add(Validity, Object, Nodes0-Pending0, Nodes-Pending) :-
    Object::parts(Parts),
    key(Object, Key),
    (   get_assoc(Key, Nodes0, _)
    ->  Nodes-Pending = Nodes0-Pending0
    ;   '$g3_name'(Object, Name),
        maplist(key, Parts, Keys),
        put_assoc(Key, Nodes0, node(Name, Validity, Keys), Nodes),
        append(Parts, Pending0, Pending)
    ).

key(object(_, _, _, _, _, _, Serial), Serial).
