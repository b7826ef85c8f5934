#include "mx/arena.h"
#include "mx/limits.h"

// The core's only global. It describes the process, and is settled before there is a second thread.
static unsigned depth_limit = MX_MAX_DEPTH;

unsigned mx_depth_limit(void) {
    return depth_limit;
}

void mx_lower_depth_limit(unsigned depth) {
    depth_limit = MX_MIN(depth_limit, depth);
}
