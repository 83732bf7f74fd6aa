// SPDX-License-Identifier: GPL-2.0-only

#include "spill-file.h"

#include <algorithm>
#include <cstdlib>
#include <fcntl.h>
#include <filesystem>
#include <sys/resource.h>
#include <system_error>
#include <unistd.h>

namespace ns3::indoorchannel
{

SpillFile::SpillFile(std::size_t capacity)
    : m_capacity(capacity)
{
}

SpillFile::~SpillFile()
{
    Close();
}

void
SpillFile::Close()
{
    if (m_file >= 0)
    {
        close(m_file);
    }
    m_file = -1;
    m_end = 0;
    m_extents.clear();
    m_order.clear();
}

bool
SpillFile::Open()
{
    if (m_file >= 0 && m_process != getpid())
    {
        Close(); // after a fork, each side would overwrite the other's records
    }
    if (m_file >= 0 || m_capacity == 0)
    {
        return m_file >= 0;
    }
    std::error_code error;
    const auto folder = std::filesystem::temp_directory_path(error);
    const auto space =
        error ? std::filesystem::space_info{} : std::filesystem::space(folder, error);
    rlimit limit{RLIM_INFINITY, RLIM_INFINITY}; // a write beyond it would end the process
    getrlimit(RLIMIT_FSIZE, &limit);
    std::string name = (folder / "indoor-channel-XXXXXX").string();
    m_file = error ? -1 : mkstemp(name.data());
    if (m_file < 0)
    {
        m_capacity = 0;
        return false;
    }
    unlink(name.c_str());
    fcntl(m_file, F_SETFD, FD_CLOEXEC);
    m_process = getpid();
    m_capacity = std::min<std::uintmax_t>({m_capacity, space.available / 4, limit.rlim_cur});
    return true;
}

void
SpillFile::Put(uint64_t id, const std::string& record)
{
    const std::lock_guard lock(m_mutex);
    if (!Open() || record.size() >= m_capacity || m_extents.count(id) != 0)
    {
        return;
    }
    if (const uint64_t left = m_capacity - m_end % m_capacity; left < record.size())
    {
        m_end += left;
    }
    while (!m_order.empty() &&
           m_extents.at(m_order.front()).start + m_capacity < m_end + record.size())
    {
        m_extents.erase(m_order.front());
        m_order.pop_front();
    }
    if (pwrite(m_file, record.data(), record.size(), static_cast<off_t>(m_end % m_capacity)) ==
        static_cast<ssize_t>(record.size()))
    {
        m_extents[id] = {m_end, record.size()};
        m_order.push_back(id);
        m_end += record.size();
    }
}

std::optional<std::string>
SpillFile::Get(uint64_t id)
{
    const std::lock_guard lock(m_mutex);
    if (m_extents.count(id) == 0 || m_process != getpid())
    {
        return std::nullopt;
    }
    const auto [start, size] = m_extents.at(id);
    std::string record(size, 0);
    if (pread(m_file, record.data(), size, static_cast<off_t>(start % m_capacity)) !=
        static_cast<ssize_t>(size))
    {
        return std::nullopt;
    }
    return record;
}

} // namespace ns3::indoorchannel
