// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_TRACER_PAGE_ALLOCATOR_H
#define INDOOR_CHANNEL_TRACER_PAGE_ALLOCATOR_H

#include <memory>
#include <sys/mman.h>

namespace ns3::tracer
{

/**
 * Takes large blocks straight from the system, and gives them straight back. The heap keeps what is
 * freed for the thread that allocated it, so that cached trees would cost up to twice their size.
 */
template <typename T>
struct PageAllocator
{
    using value_type = T;

    PageAllocator() = default;

    template <typename Other>
    PageAllocator(const PageAllocator<Other>& /* other */)
    {
    }

    T* allocate(std::size_t count)
    {
        if (!IsLarge(count))
        {
            return std::allocator<T>().allocate(count);
        }
        void* const pages = mmap(nullptr, count * sizeof(T), PROT_READ | PROT_WRITE, FLAGS, -1, 0);
        if (pages == MAP_FAILED)
        {
            throw std::bad_alloc();
        }
        return static_cast<T*>(pages);
    }

    void deallocate(T* block, std::size_t count)
    {
        if (IsLarge(count))
        {
            munmap(block, count * sizeof(T));
        }
        else
        {
            std::allocator<T>().deallocate(block, count);
        }
    }

    bool operator==(const PageAllocator& /* other */) const
    {
        return true;
    }

    bool operator!=(const PageAllocator& /* other */) const
    {
        return false;
    }

  private:
#ifdef MAP_POPULATE // saves a fault on each page
    static constexpr int FLAGS = MAP_PRIVATE | MAP_ANONYMOUS | MAP_POPULATE;
#else
    static constexpr int FLAGS = MAP_PRIVATE | MAP_ANONYMOUS;
#endif

    static bool IsLarge(std::size_t count)
    {
        return count * sizeof(T) >= 256 * 1024;
    }
};

} // namespace ns3::tracer

#endif // INDOOR_CHANNEL_TRACER_PAGE_ALLOCATOR_H
