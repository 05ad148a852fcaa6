% That every lock has a key does not give a key for every lock.
% Engine : finite-model
% Status : CounterSatisfiable

fof(each_has_a_key, axiom, ! [L] : ? [K] : opens(K,L)).
fof(master_key, conjecture, ? [K] : ! [L] : opens(K,L)).
