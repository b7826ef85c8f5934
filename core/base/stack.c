#include "mx/stack.h"

#include "mx/limits.h"

#include <pthread.h>

typedef struct {
    void (*function)(void *argument);
    void *argument;
} Call;

static void *make_call(void *data) {
    const Call *call = data;
    call->function(call->argument);
    return NULL;
}

bool mx_call_with_stack(void (*function)(void *argument), void *argument) {
    Call call = {function, argument};
    pthread_attr_t attributes;
    pthread_t thread;
    if (pthread_attr_init(&attributes) != 0)
        return false;
    bool started = pthread_attr_setstacksize(&attributes, MX_STACK_BYTES) == 0 &&
                   pthread_create(&thread, &attributes, make_call, &call) == 0;
    pthread_attr_destroy(&attributes);
    return started && pthread_join(thread, NULL) == 0;
}
