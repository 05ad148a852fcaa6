% Names that TeX would take for commands, comments, groups or options.
tff(sort, type, 'a&b': $tType).
tff(predicate, type, '$}%\\end{document}é': 'a&b' > $o).
tff(constant, type, a_b: 'a&b').
tff(other, type, '],#^~[': 'a&b').
tff('\\input{x}', axiom, '$}%\\end{document}é'(a_b) | '$}%\\end{document}é'('],#^~[')).
tff(goal, conjecture, ? [X_1: 'a&b'] : '$}%\\end{document}é'(X_1)).
