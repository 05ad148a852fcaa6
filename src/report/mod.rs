//! An outcome as SZS and TSTP, text, JSON, DOT or HTML.
