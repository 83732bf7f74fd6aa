// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_NPY_FILE_H
#define INDOOR_CHANNEL_NPY_FILE_H

#include <fstream>
#include <string>
#include <vector>

namespace ns3::indoorchannel
{

/// A row of a NumPy array with named fields, in this machine's byte order.
struct NpyRecord
{
    /// \param type NumPy's code for T, such as "f8" \param shape empty for one number
    template <typename T>
    void Add(const std::string& name,
             const std::string& type,
             const std::vector<T>& values,
             const std::vector<std::size_t>& shape = {})
    {
        Describe(name, type, shape);
        bytes.append(reinterpret_cast<const char*>(values.data()), values.size() * sizeof(T));
    }

    void Describe(const std::string& name,
                  const std::string& type,
                  const std::vector<std::size_t>& shape);

    std::string fields; //!< as the file's header lists them
    std::string bytes;
};

/// A growing file in NumPy's format 1.0 (numpy.lib.format), which is whole after each row.
class NpyFile
{
  public:
    explicit NpyFile(const std::string& path);

    /// \param record with the same fields each time \throws IndoorChannelError if writing fails
    void Append(const NpyRecord& record);

  private:
    std::string m_path;
    std::ofstream m_file;
    std::size_t m_rows{0};
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_NPY_FILE_H
