"""Raw memory, intrinsics and release of the GIL. `native.py` is the twin, and documents them."""

cimport cython
from cpython.bytes cimport PyBytes_FromStringAndSize
from libc.stdlib cimport free, realloc
from libc.string cimport memcpy, memset

COMPILED = True

# A large block gets pages of its own where the system can remap them. It then grows without being
# copied, costs nothing until it is written, and goes back to the system when it is freed. `malloc`
# would keep it, and the search's peak memory would be the sum of all its phases.
cdef extern from *:
    """
    #if defined(__linux__) && !defined(__SANITIZE_ADDRESS__)
    #include <sys/mman.h>
    #define is_large(size) ((size) >= 1 << 17)
    static void* checked(void* pages) { return pages == MAP_FAILED ? NULL : pages; }
    static void* map_pages(size_t size)
        { return checked(mmap(0, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANON, -1, 0)); }
    #define remap_pages(block, size, wanted) checked(mremap(block, size, wanted, MREMAP_MAYMOVE))
    #define unmap_pages(block, size) munmap(block, size)
    #define drop_pages(block, size) madvise(block, size, MADV_DONTNEED)
    #define use_huge_pages(block, size) madvise(block, size, MADV_HUGEPAGE)
    #else
    #define is_large(size) 0
    #define map_pages(size) NULL
    #define remap_pages(block, size, wanted) NULL
    #define unmap_pages(block, size) ((void)0)
    #define drop_pages(block, size) (-1)
    #define use_huge_pages(block, size) ((void)0)
    #endif
    """
    bint is_large(Py_ssize_t size) nogil
    void* map_pages(Py_ssize_t size) nogil
    void* remap_pages(void* block, Py_ssize_t size, Py_ssize_t wanted) nogil
    void unmap_pages(void* block, Py_ssize_t size) nogil
    int drop_pages(void* block, Py_ssize_t size) nogil
    void use_huge_pages(void* block, Py_ssize_t size) nogil


cdef void* enlarge(void* block, Py_ssize_t size, Py_ssize_t wanted) except NULL nogil:
    """Grow a block of `size` bytes, which may be NULL. If it is then large, the new ones are 0."""
    cdef void* moved
    if is_large(size):
        moved = remap_pages(block, size, wanted)
    elif is_large(wanted):
        moved = map_pages(wanted)
        if moved != NULL and block != NULL:
            memcpy(moved, block, size)
            free(block)
    else:
        moved = realloc(block, max(wanted, 1))
    if moved == NULL:
        with gil:
            raise MemoryError
    if is_large(wanted >> 5):  # From 4 MB on, huge pages waste little and save many page faults.
        use_huge_pages(moved, wanted)
    return moved


cdef void dispose(void* block, Py_ssize_t size) noexcept nogil:
    if is_large(size):
        unmap_pages(block, size)
    else:
        free(block)


# A collector would clear `lender` before `__dealloc__`, which would then free borrowed memory.
@cython.no_gc
cdef class Block:
    def __init__(self, Py_ssize_t size=0):
        self.resize(size)

    cdef int reserve(self, Py_ssize_t needed) except -1 nogil:
        if needed > self.capacity:
            needed = max(needed, self.capacity + self.capacity // 2 + 8)
            self.address[0] = enlarge(
                self.address[0], self.capacity * self.item_size, needed * self.item_size
            )
            self.capacity = needed
        return 0

    cdef int resize(self, Py_ssize_t size) except -1 nogil:
        cdef Py_ssize_t stale = min(size, self.capacity)  # Up to here, items may hold old values.
        self.reserve(size)
        if not is_large(self.capacity * self.item_size):
            stale = size
        if stale > self.size:
            memset(<char*>self.address[0] + self.size * self.item_size, 0,
                   (stale - self.size) * self.item_size)
        self.size = size
        return 0

    cdef void zero(self) noexcept nogil:
        if self.size:
            memset(self.address[0], 0, self.size * self.item_size)

    cdef void trim(self) noexcept nogil:
        cdef Py_ssize_t page = 1 << 16  # A multiple of any system's page size.
        cdef Py_ssize_t size = self.capacity * self.item_size
        # A quarter more than is in use stays, and a megabyte, since the block will grow again.
        cdef Py_ssize_t kept = (self.size * self.item_size * 5 // 4 + 16 * page) // page * page
        if is_large(size) and kept < size:
            drop_pages(<char*>self.address[0] + kept, size - kept)

    cdef int release(self) except -1 nogil:
        dispose(self.address[0], self.capacity * self.item_size)
        self.address[0] = NULL
        self.size = self.capacity = 0
        return 0

    def extend(self, bytes raw not None):
        cdef Py_ssize_t count = len(raw) // self.item_size
        if count:
            self.reserve(self.size + count)
            memcpy(<char*>self.address[0] + self.size * self.item_size, <char*>raw,
                   count * self.item_size)
            self.size += count
        return self

    def borrow(self, bytes raw not None):
        self.lender = raw
        self.address[0] = <char*>raw
        self.size = self.capacity = len(raw) // self.item_size
        return self

    def tobytes(self, Py_ssize_t start=0):
        if start >= self.size:
            return b""
        return PyBytes_FromStringAndSize(
            <char*>self.address[0] + start * self.item_size, (self.size - start) * self.item_size
        )

    def __dealloc__(self):
        if self.address != NULL and self.lender is None:
            dispose(self.address[0], self.capacity * self.item_size)


@cython.final
@cython.no_gc
cdef class Bytes(Block):
    def __cinit__(self):
        self.address, self.item_size = <void**>&self.data, 1


@cython.final
@cython.no_gc
cdef class Ints(Block):
    def __cinit__(self):
        self.address, self.item_size = <void**>&self.data, sizeof(int)

    def tolist(self):
        return [self.data[index] for index in range(self.size)]


@cython.final
@cython.no_gc
cdef class Longs(Block):
    def __cinit__(self):
        self.address, self.item_size = <void**>&self.data, sizeof(long long)


@cython.final
@cython.no_gc
cdef class Words(Block):
    def __cinit__(self):
        self.address, self.item_size = <void**>&self.data, sizeof(Word)


@cython.final
@cython.no_gc
cdef class Floats(Block):
    def __cinit__(self):
        self.address, self.item_size = <void**>&self.data, sizeof(double)


@cython.final
cdef class Lists:
    """The rows are cut from a chain of slabs, so that `clear` can free them all at once.

    A row that is full moves to a place whose size is a power of two. The place that it leaves is
    listed in `vacant`, by its size rounded down to a power of two, for another row to take.
    """

    def __dealloc__(self):
        self.free_slabs()
        dispose(self.rows, self.capacity * sizeof(Row))

    cdef int resize(self, Py_ssize_t size) except -1 nogil:
        cdef Py_ssize_t capacity = max(size, self.capacity + self.capacity // 2)
        if size > self.capacity:
            self.rows = <Row*>enlarge(
                self.rows, self.capacity * sizeof(Row), capacity * sizeof(Row)
            )
            if not is_large(capacity * sizeof(Row)):
                memset(self.rows + self.capacity, 0, (capacity - self.capacity) * sizeof(Row))
            self.capacity = capacity
        self.size = max(self.size, size)
        return 0

    def tolist(self):
        cdef Row* rows = self.rows
        cdef Py_ssize_t index, at
        return [
            [rows[index].data[at] for at in range(rows[index].size)] for index in range(self.size)
        ]

    cdef int* cut(self, Py_ssize_t count) except NULL nogil:
        """Room for `count` integers, from the newest slab or from a new one."""
        cdef Py_ssize_t size
        cdef Slab* slab
        if self.slab == NULL or count > self.room:
            size = max(count, 64 + min(self.total >> 1, 1 << 22))
            slab = <Slab*>enlarge(NULL, 0, sizeof(Slab) + size * sizeof(int))
            slab.older, slab.bytes = self.slab, sizeof(Slab) + size * sizeof(int)
            self.slab, self.unused, self.room = slab, <int*>(slab + 1), size
            self.total += size
        self.unused += count
        self.room -= count
        return self.unused - count

    cdef int grow(self, Row* row) except -1 nogil:
        if row.capacity >= 1 << 29:
            raise MemoryError
        cdef int power = highest(row.capacity + (row.capacity >> 2) + 2) + 1
        cdef int* moved = self.vacant[power]
        if moved == NULL:
            moved = self.cut(1 << power)
        else:  # A vacant place begins with the address of the next.
            memcpy(&self.vacant[power], moved, sizeof(int*))
        if row.size:
            memcpy(moved, row.data, row.size * sizeof(int))
        if row.capacity >= 4:
            memcpy(row.data, &self.vacant[highest(row.capacity)], sizeof(int*))
            self.vacant[highest(row.capacity)] = row.data
        row.data, row.capacity = moved, 1 << power
        return 0

    cdef void free_slabs(self) noexcept nogil:
        cdef Slab* slab
        while self.slab != NULL:
            slab, self.slab = self.slab, <Slab*>self.slab.older
            dispose(slab, slab.bytes)
        self.total = 0
        memset(self.vacant, 0, sizeof(self.vacant))

    cdef void clear(self) noexcept nogil:
        cdef Py_ssize_t size = self.capacity * sizeof(Row)
        self.free_slabs()
        if size and (size < 1 << 20 or drop_pages(self.rows, size)):
            memset(self.rows, 0, self.size * sizeof(Row))

    cdef int lay_out(self) except -1 nogil:
        cdef Py_ssize_t index, total = 0
        cdef Row* row
        for index in range(self.size):
            total += self.rows[index].size
        cdef int* place = self.cut(total)
        for index in range(self.size):
            row = self.rows + index
            if row.size:
                row.data, row.capacity, row.size = place, row.size, 0
                place += row.capacity
        return 0


cdef class Task:
    cdef int advance(self, long long ticks) except -1 nogil:
        raise NotImplementedError

    def run_slice(self, long long ticks):
        cdef int status
        with nogil:
            status = self.advance(ticks)
        return status
