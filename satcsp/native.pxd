cimport cython
from libc cimport math

ctypedef unsigned long long Word

cdef extern from *:
    """
    #if defined(__GNUC__) || defined(__clang__)
    #define satcsp_popcount(word) __builtin_popcountll(word)
    #define satcsp_lowest(word) __builtin_ctzll(word)
    #define satcsp_highest(word) (63 - __builtin_clzll(word))
    #define satcsp_prefetch(address) __builtin_prefetch(address)
    #else
    static int satcsp_popcount(unsigned long long word)
        { int count = 0; for (; word; word &= word - 1) count++; return count; }
    static int satcsp_lowest(unsigned long long word)
        { return satcsp_popcount((word ^ (word - 1)) >> 1); }
    static int satcsp_highest(unsigned long long word)
        { int index = 0; while (word >>= 1) index++; return index; }
    #define satcsp_prefetch(address) ((void)0)
    #endif
    """
    int popcount "satcsp_popcount" (Word word) noexcept nogil
    int lowest "satcsp_lowest" (Word word) noexcept nogil
    int highest "satcsp_highest" (Word word) noexcept nogil
    void satcsp_prefetch(const void* address) noexcept nogil


cdef inline Word bit(Py_ssize_t index) noexcept nogil:
    return (<Word>1) << (index & 63)

cdef inline Word ones(Py_ssize_t count) noexcept nogil:
    return ~(<Word>0) if count >= 64 else ((<Word>1) << count) - 1

cdef inline long long int64(long long number) noexcept nogil:
    return number

cdef inline long long floor(double number) noexcept nogil:
    return <long long>math.floor(number)

cdef inline double log10(double number) noexcept nogil:
    return math.log10(number)

cdef inline double sqrt(double number) noexcept nogil:
    return math.sqrt(number)

cdef inline void prefetch(const int* data, Py_ssize_t index) noexcept nogil:
    satcsp_prefetch(data + index)


cdef class Block:
    cdef public Py_ssize_t size
    cdef Py_ssize_t capacity, item_size
    cdef void** address
    cdef object lender
    cdef int reserve(self, Py_ssize_t needed) except -1 nogil
    cdef int resize(self, Py_ssize_t size) except -1 nogil
    cdef void zero(self) noexcept nogil
    cdef void trim(self) noexcept nogil
    cdef int release(self) except -1 nogil


@cython.final
cdef class Bytes(Block):
    cdef signed char* data

    cdef inline int push(self, int item) except -1 nogil:
        if self.size == self.capacity:
            self.reserve(self.size + 1)
        self.data[self.size] = <signed char>item
        self.size += 1
        return 0


@cython.final
cdef class Ints(Block):
    cdef int* data

    cdef inline int push(self, int item) except -1 nogil:
        if self.size == self.capacity:
            self.reserve(self.size + 1)
        self.data[self.size] = item
        self.size += 1
        return 0

    cdef inline int pop(self) noexcept nogil:
        self.size -= 1
        return self.data[self.size]


@cython.final
cdef class Longs(Block):
    cdef long long* data

    cdef inline int push(self, long long item) except -1 nogil:
        if self.size == self.capacity:
            self.reserve(self.size + 1)
        self.data[self.size] = item
        self.size += 1
        return 0


@cython.final
cdef class Words(Block):
    cdef Word* data

    cdef inline int push(self, Word item) except -1 nogil:
        if self.size == self.capacity:
            self.reserve(self.size + 1)
        self.data[self.size] = item
        self.size += 1
        return 0


@cython.final
cdef class Floats(Block):
    cdef double* data


ctypedef struct Row:
    int* data
    int size
    int capacity


ctypedef struct Slab:  # Its integers follow.
    void* older
    Py_ssize_t bytes


@cython.final
cdef class Lists:
    cdef Row* rows
    cdef readonly Py_ssize_t size
    cdef Py_ssize_t capacity, room, total
    cdef Slab* slab
    cdef int* unused
    cdef int* vacant[31]
    cdef int resize(self, Py_ssize_t size) except -1 nogil
    cdef int* cut(self, Py_ssize_t count) except NULL nogil
    cdef int grow(self, Row* row) except -1 nogil
    cdef void free_slabs(self) noexcept nogil
    cdef void clear(self) noexcept nogil
    cdef int lay_out(self) except -1 nogil

    cdef inline Row* row(self, Py_ssize_t index) noexcept nogil:
        return self.rows + index

    cdef inline int push(self, Py_ssize_t index, int item) except -1 nogil:
        cdef Row* row = self.rows + index
        if row.size == row.capacity:
            self.grow(row)
        row.data[row.size] = item
        row.size += 1
        return 0

    cdef inline int push_pair(self, Py_ssize_t index, int first, int second) except -1 nogil:
        cdef Row* row = self.rows + index
        cdef int size = row.size
        if size + 2 > row.capacity:
            self.grow(row)
        row.size = size + 2
        row.data[size] = first
        row.data[size + 1] = second
        return 0


cdef class Task:
    cdef int advance(self, long long ticks) except -1 nogil
