---@param target integer
---@param source integer
---@param key integer
---@return integer
local function mix(target, source, key)
    return (target + ((((source << 4) ~ (source >> 5)) + source) ~ key)) & 0xFFFFFFFF
end

---@param left integer
---@param right integer
---@param key integer[]
---@return integer, integer
local function encrypt(left, right, key)
    local sum = 0
    for _ = 1, 32 do
        left = mix(left, right, sum + key[(sum & 3) + 1])
        sum = (sum + 0x9E3779B9) & 0xFFFFFFFF
        right = mix(right, left, sum + key[((sum >> 11) & 3) + 1])
    end
    assert(sum == 32 * 0x9E3779B9 & 0xFFFFFFFF)
    return left, right
end

local left, right, key = 1, 2, { 11, 22, 33, 44 }
for _ = 1, 100000 do
    left, right = encrypt(left, right, key)
end
print(left .. " " .. right)
