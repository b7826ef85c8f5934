#include "cli/files/attributes.h"

#include <errno.h>
#include <sys/stat.h>
#include <unistd.h>

#if defined(__APPLE__)
#include <sys/acl.h>
#include <sys/xattr.h>

static bool may_have_extras(int descriptor) {
    acl_t list = acl_get_fd_np(descriptor, ACL_TYPE_EXTENDED);
    if (list) {
        acl_free(list);
        return true;
    }
    struct stat status;
    return fstat(descriptor, &status) != 0 || status.st_flags != 0 ||
           flistxattr(descriptor, NULL, 0, 0) != 0;
}
#elif defined(__linux__)
#include <sys/xattr.h>

// An access list is an extended attribute here.
static bool may_have_extras(int descriptor) {
    ssize_t size = flistxattr(descriptor, NULL, 0);
    return size > 0 || (size < 0 && errno != ENOTSUP);
}
#else
static bool may_have_extras(int descriptor) {
    (void)descriptor;
    return true;
}
#endif

// The copy can have extras too: a new file inherits its folder's access list.
bool attributes_match_up(int copy, int original) {
    struct stat status;
    return fstat(original, &status) == 0 && status.st_nlink == 1 && !may_have_extras(original) &&
           !may_have_extras(copy) && fchown(copy, status.st_uid, status.st_gid) == 0 &&
           fchmod(copy, status.st_mode & 07777) == 0;
}
