autocmd BufNewFile,BufRead *.ja setfiletype janus
