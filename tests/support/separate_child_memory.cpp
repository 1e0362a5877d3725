// Linked into every program under the thread sanitizer.
//
// QProcess starts a child that shares our memory until it runs its own program. The sanitizer takes that child for a
// fork, and so stops watching the thread that started it, which is the GUI thread. It would then miss real races and
// report false ones. A child with its own copy of the memory avoids this.

#include <cstdarg>

#include <sched.h>

// NOLINTBEGIN: the names and the signature are those of the C library and of the sanitizer.
extern "C" int __interceptor_clone(int (*run)(void*), void* stack, int flags, void* argument, int* handle, void*, int*);

extern "C" int clone(int (*run)(void*), void* stack, int flags, void* argument, ...) noexcept {
    std::va_list more;
    va_start(more, argument);
    int* handle = va_arg(more, int*);
    va_end(more);
    return __interceptor_clone(run, stack, flags & ~CLONE_VM, argument, handle, nullptr, nullptr);
}
// NOLINTEND
