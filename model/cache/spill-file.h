// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_SPILL_FILE_H
#define INDOOR_CHANNEL_SPILL_FILE_H

#include <cstddef>
#include <cstdint>
#include <deque>
#include <mutex>
#include <optional>
#include <string>
#include <unordered_map>

namespace ns3::indoorchannel
{

/**
 * Keeps records in a temporary file that has no name, and overwrites the oldest when it is full.
 * The file is made on first use. If it cannot be made or written, records are simply missing.
 * Threads may share it.
 */
class SpillFile
{
  public:
    /// \param capacity bytes; it takes no more than a quarter of the disk's free space
    explicit SpillFile(std::size_t capacity);
    ~SpillFile();

    SpillFile(const SpillFile&) = delete;
    SpillFile& operator=(const SpillFile&) = delete;

    /// Stores a record, unless it has one of that id.
    void Put(uint64_t id, const std::string& record);

    std::optional<std::string> Get(uint64_t id);

  private:
    struct Extent
    {
        uint64_t start; //!< counted on through each lap of the file
        std::size_t size;
    };

    /// \return whether there is a file that this process may use
    bool Open();
    void Close();

    std::mutex m_mutex;
    std::size_t m_capacity;
    int m_file{-1};
    long m_process{0}; //!< that made it
    uint64_t m_end{0};
    std::unordered_map<uint64_t, Extent> m_extents;
    std::deque<uint64_t> m_order; //!< ids, the oldest first
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_SPILL_FILE_H
