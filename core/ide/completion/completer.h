// What the parts of completion share.
#ifndef MX_IDE_COMPLETION_COMPLETER_H
#define MX_IDE_COMPLETION_COMPLETER_H

#include "ide/cursor.h"
#include "ide/describe.h"

// How well a name suits the expected type, best first.
typedef enum {
    FITS,
    MAY_FIT, // its own type is not known yet
    FITS_WHEN_APPLIED,
    DOES_NOT_FIT,
    FIT_COUNT,
} Fit;

typedef struct {
    MxArena *arena;
    const MxProgram *program;                      // with a name at the cursor
    Type *expected;                                // or NULL
    MX_VECTOR(MxCompletion) ranked[2 * FIT_COUNT]; // the second half is for the prelude
} Completer;

Fit completer_fit(const Completer *completer, Type *type);
void completer_add(Completer *completer, Fit fit, MxCompletion completion);
void completer_add_word(Completer *completer, Fit fit, MxSymbolKind kind, const char *word);
void completer_add_primitive(Completer *completer, Fit fit, Op op);
void completer_add_binder(Completer *completer, Fit fit, Origin origin);

typedef MX_VECTOR(Origin) Origins;

// What has a word for its name and can be seen from a node: innermost first, and the prelude last.
Origins completer_scope(const Completer *completer, const Node *place);
bool origins_hide(Origins scope, Op op);

// Each offers what belongs in one kind of place.
void complete_expression(Completer *completer, const Node *place);
void complete_declaration(Completer *completer);
void complete_type(Completer *completer, const Node *place);
void complete_derived_class(Completer *completer);
void complete_pattern(Completer *completer, const Node *place);
// False if the `case` around this arm is complete without it.
bool complete_arm(Completer *completer, const Node *arm);

#endif
