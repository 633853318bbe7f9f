:- module(ugraphs,
          [ vertices_edges_to_ugraph/3, vertices/2, edges/2, add_vertices/3, del_vertices/3, add_edges/3, del_edges/3,
            neighbours/3, neighbors/3, transpose_ugraph/2, ugraph_union/3, reachable/3, transitive_closure/2, top_sort/2
          ]).

% Directed graphs as ordered lists of Vertex-Neighbours, where Neighbours is an ordered set.

%! vertices_edges_to_ugraph(+Vertices, +Edges, ?Graph)
%  Graph has these From-To edges, their ends, and these vertices.
vertices_edges_to_ugraph(Vertices, Edges, Graph) :-
    sort(Edges, Sorted),
    pairs_keys_values(Sorted, Froms, Tos),
    ord_union([Vertices, Froms, Tos], All),
    group_pairs_by_key(Sorted, Groups),
    with_neighbours(All, Groups, Graph).

with_neighbours([], _, []).
with_neighbours([Vertex|Vertices], Groups, [Vertex-Neighbours|Graph]) :-
    ( Groups = [From-Tos|Rest], From == Vertex -> Neighbours = Tos ; Neighbours = [], Rest = Groups ),
    with_neighbours(Vertices, Rest, Graph).

%! vertices(+Graph, ?Vertices)
%  The vertices, in order.
vertices(Graph, Vertices) :- pairs_keys(Graph, Vertices).

%! edges(+Graph, ?Edges)
%  The From-To edges, in order.
edges(Graph, Edges) :- foldl(edges_from, Graph, Edges, []).

edges_from(From-Tos, Edges, Tail) :- foldl(edge(From), Tos, Edges, Tail).

edge(From, To, [From-To|Edges], Edges).

%! neighbours(+Vertex, +Graph, ?Neighbours)
%  The ends of the edges from Vertex.
neighbours(Vertex, Graph, Neighbours) :- member(Found-Tos, Graph), Found == Vertex, !, Neighbours = Tos.

%! neighbors(+Vertex, +Graph, ?Neighbours)
%  The same as neighbours/3.
neighbors(Vertex, Graph, Neighbours) :- neighbours(Vertex, Graph, Neighbours).

parts(Graph, Vertices, Edges) :- vertices(Graph, Vertices), edges(Graph, Edges).

%! ugraph_union(+A, +B, ?Union)
%  Union has the vertices and edges of both.
ugraph_union(A, B, Union) :-
    append(A, B, Both),
    parts(Both, Vertices, Edges),
    vertices_edges_to_ugraph(Vertices, Edges, Union).

%! add_vertices(+Graph, +Vertices, ?Larger)
%  Larger is Graph with these vertices.
add_vertices(Graph, Vertices, Larger) :- vertices_edges_to_ugraph(Vertices, [], New), ugraph_union(Graph, New, Larger).

%! add_edges(+Graph, +Edges, ?Larger)
%  Larger is Graph with these edges and their ends.
add_edges(Graph, Edges, Larger) :- vertices_edges_to_ugraph([], Edges, New), ugraph_union(Graph, New, Larger).

%! del_vertices(+Graph, +Vertices, ?Smaller)
%  Smaller is Graph without these vertices and their edges.
del_vertices(Graph, Vertices, Smaller) :- sort(Vertices, Gone), convlist(without(Gone), Graph, Smaller).

without(Gone, Vertex-Tos, Vertex-Left) :- \+ ord_memberchk(Vertex, Gone), ord_subtract(Tos, Gone, Left).

%! del_edges(+Graph, +Edges, ?Smaller)
%  Smaller is Graph without these edges.
del_edges(Graph, Edges, Smaller) :-
    parts(Graph, Vertices, All),
    sort(Edges, Gone),
    ord_subtract(All, Gone, Left),
    vertices_edges_to_ugraph(Vertices, Left, Smaller).

%! transpose_ugraph(+Graph, ?Transposed)
%  Transposed has each edge the other way round.
transpose_ugraph(Graph, Transposed) :-
    parts(Graph, Vertices, Edges),
    transpose_pairs(Edges, Reversed),
    vertices_edges_to_ugraph(Vertices, Reversed, Transposed).

%! reachable(+Vertex, +Graph, ?Vertices)
%  The ordered set of Vertex and all that its paths reach.
reachable(Vertex, Graph, Vertices) :- list_to_assoc(Graph, Index), reached(Index, [Vertex], Vertices).

%! transitive_closure(+Graph, ?Closure)
%  Closure has an edge for each path of Graph.
transitive_closure(Graph, Closure) :-
    list_to_assoc(Graph, Index),
    map_assoc(reached(Index), Index, Closed),
    assoc_to_list(Closed, Closure).

reached(Index, Starts, Vertices) :- empty_assoc(None), foldl(visit(Index), Starts, None-[], Seen-_), assoc_to_keys(Seen, Vertices).

% A depth-first search, which lists each vertex before all that it was first to reach.
visit(Index, Vertex, Seen0-Order0, Seen-Order) :-
    (   get_assoc(Vertex, Seen0, _)
    ->  Seen = Seen0, Order = Order0
    ;   put_assoc(Vertex, Seen0, true, Seen1),
        get_assoc(Vertex, Index, Tos),
        foldl(visit(Index), Tos, Seen1-Order0, Seen-Later),
        Order = [Vertex|Later]
    ).

%! top_sort(+Graph, ?Vertices)
%  The vertices in an order in which every edge leads forward. Fails if there is a cycle.
top_sort(Graph, Vertices) :-
    list_to_assoc(Graph, Index),
    vertices(Graph, Ascending),
    reverse(Ascending, Starts),
    empty_assoc(None),
    foldl(visit(Index), Starts, None-[], _-Order),
    foldl(leads_forward(Index), Order, None, _),
    Vertices = Order.

leads_forward(Index, Vertex, Before, After) :-
    put_assoc(Vertex, Before, true, After),
    get_assoc(Vertex, Index, Tos),
    \+ ( member(To, Tos), get_assoc(To, After, _) ).
