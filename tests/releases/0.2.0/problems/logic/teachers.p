% Everyone is taught by someone, and whoever teaches Ada is patient. So someone is patient or wise.
% Status : Theorem

fof(taught, axiom, ! [X] : ? [Y] : teaches(Y,X)).
fof(of_ada, axiom, ! [Y] : (teaches(Y,ada) => patient(Y))).
fof(someone, conjecture, ? [Y] : (patient(Y) | wise(Y))).
