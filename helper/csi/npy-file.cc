// SPDX-License-Identifier: GPL-2.0-only

#include "npy-file.h"

#include "../../model/support/indoor-channel-error.h"

#include <cerrno>
#include <cstring>

namespace ns3::indoorchannel
{

namespace
{

constexpr const char* BYTE_ORDER_MARK = __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? "<" : ">";
constexpr std::size_t PREFIX = 10; // bytes of the magic string, the version and the length
constexpr std::size_t ALIGNMENT = 64;

/// \return a header whose length does not depend on the number of rows
std::string
MakeHeader(const std::string& fields, std::size_t rows)
{
    std::string text = "{'descr': [" + fields + "], 'fortran_order': False, 'shape': (";
    const std::size_t longest = PREFIX + text.size() + std::strlen("18446744073709551615,)}\n");
    const std::size_t length = (longest / ALIGNMENT + 1) * ALIGNMENT - PREFIX;
    text += std::to_string(rows) + ",)}";
    text.resize(length - 1, ' ');
    return std::string("\x93NUMPY\x01") + '\0' + static_cast<char>(length % 256) +
           static_cast<char>(length / 256) + text + '\n';
}

} // namespace

void
NpyRecord::Describe(const std::string& name,
                    const std::string& type,
                    const std::vector<std::size_t>& shape)
{
    fields += "('" + name + "', '" + BYTE_ORDER_MARK + type + "', (";
    for (const std::size_t size : shape)
    {
        fields += std::to_string(size) + ",";
    }
    fields += ")), ";
}

NpyFile::NpyFile(const std::string& path)
    : m_path(path),
      m_file(path, std::ios::binary)
{
}

void
NpyFile::Append(const NpyRecord& record)
{
    // The count is raised last, so that a run which is cut short leaves a file that opens.
    const std::string header = MakeHeader(record.fields, m_rows + 1);
    m_file.seekp(static_cast<std::streamoff>(header.size() + m_rows * record.bytes.size()));
    m_file << record.bytes;
    m_file.seekp(0);
    if (!(m_file << header << std::flush))
    {
        throw IndoorChannelError(m_path + ": cannot be written: " + std::strerror(errno));
    }
    ++m_rows;
}

} // namespace ns3::indoorchannel
