// Reads the lectures' abstract syntax.
#ifndef MX_SYNTAX_ABSTRACT_TERM_H
#define MX_SYNTAX_ABSTRACT_TERM_H

#include "syntax/parser/parser.h"

// Comes before all else that counts the file's symbols, since it adds one.
void parser_note_forms(Parser *parser);
// Each parses what comes next if that is of its kind, and returns whether it was.
// head operand*
bool parse_abstract_term(Parser *parser);
// "⟨⟨" f.x.e "⟩⟩" | "Prelude." name
bool parse_abstract_atom(Parser *parser);

#endif
